-- Edits main.fa of test_neovim as a user would, with Neovim's own client. It quits with status 0
-- only if all went well.

local patience = 60000

local function expect(found, wanted)
  assert(vim.deep_equal(found, wanted), vim.inspect({ found = found, wanted = wanted }))
end

local function wait_for_diagnostics(count)
  local function has_come()
    return #vim.diagnostic.get(0) == count
  end
  assert(vim.wait(patience, has_come, 10), vim.inspect(vim.diagnostic.get(0)))
  return vim.diagnostic.get(0)
end

local function encoding()
  local _, client = next((vim.lsp.get_clients or vim.lsp.get_active_clients)())
  return client.offset_encoding
end

local function ask(method, more)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, encoding()), more or {})
  local _, response = next(assert(vim.lsp.buf_request_sync(0, method, params, patience)))
  return assert(response.result, vim.inspect(response))
end

-- Neovim counts bytes, and an old one speaks to the server in UTF-16.
local mismatch = wait_for_diagnostics(1)[1]
expect({ mismatch.code, mismatch.lnum, mismatch.col }, { "mismatch", 2, 23 })
vim.api.nvim_buf_set_text(0, 2, 23, 2, 24, { '"é"' })
wait_for_diagnostics(0)

vim.fn.search("double")
expect(ask("textDocument/hover").contents.value,
  "```fandc\ndouble : Int -> Int\n```\n\nTwice as much.")
expect(vim.uri_to_fname(ask("textDocument/definition")[1].uri),
  vim.fn.getcwd() .. "/my files/lib.fa")

vim.api.nvim_buf_set_text(0, 2, 16, 2, 17, {})
expect(wait_for_diagnostics(1)[1].code, "syntax")
vim.api.nvim_win_set_cursor(0, { 3, 16 })
local offered = ask("textDocument/completion")
expect({ offered[1].label, offered[2].label }, { "x", "y" })
vim.api.nvim_buf_set_text(0, 2, 16, 2, 16, { "y" })
wait_for_diagnostics(0)

vim.fn.search("double")
vim.lsp.util.apply_workspace_edit(ask("textDocument/rename", { newName = "twice" }), encoding())

vim.api.nvim_buf_set_lines(0, 1, 2, true, { "let   p={x=1},,{y=2};" })
vim.lsp.util.apply_text_edits(ask("textDocument/formatting"), vim.fn.bufnr(), encoding())
vim.cmd("wall | quitall")
