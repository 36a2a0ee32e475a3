// Starts `fandc --lsp` for F&* documents, and starts it again when its settings change.
"use strict";

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @returns {Promise<void>} */
async function start() {
  const settings = vscode.workspace.getConfiguration("fandc");
  const server = {
    command: settings.get("path", "fandc"),
    args: ["--lsp", ...settings.get("arguments", /** @type {string[]} */ ([]))],
  };
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "fandc" }));
  client = new LanguageClient("fandc", "F&*", server, { documentSelector });
  await client.start();
}

/** @returns {Promise<void>} */
async function deactivate() {
  if (client?.needsStop()) {
    await client.stop();
  }
}

/**
 * @param {vscode.ExtensionContext} context
 * @returns {Promise<void>}
 */
async function activate(context) {
  context.subscriptions.push(
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("fandc")) {
        await deactivate();
        await start();
      }
    }),
  );
  await start();
}

module.exports = { activate, deactivate };
