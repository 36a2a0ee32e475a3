"""`make bench-record`: puts the tables that `make bench` printed in place of a page's own.

    record.py TABLES PAGE
"""

import re
import sys
from pathlib import Path

TABLE = re.compile(r"^### (?P<title>.*)\n\n(\|.*\n)+", re.MULTILINE)


def main(tables: Path, page: Path) -> None:
    fresh = {table["title"]: table[0] for table in TABLE.finditer(tables.read_text())}
    text = page.read_text()
    missing = fresh.keys() - {table["title"] for table in TABLE.finditer(text)}
    if missing:
        sys.exit(f"record: {page} has no table called {', '.join(sorted(missing))}")
    page.write_text(TABLE.sub(lambda table: fresh.get(table["title"], table[0]), text))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
