"""Re-run notebooks in place, so that their stored outputs are current: `make notebooks`."""

import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat

from tubeflow._execute import NOTEBOOKS, NotebookFailure, execute


def refresh(path: Path) -> bool:
    try:
        nbformat.write(execute(path), path)
    except NotebookFailure as failure:
        print(f"{path} FAILED in {failure}", file=sys.stderr)
        return False
    print(path)
    return True


if __name__ == "__main__":
    paths = [Path(name) for name in sys.argv[1:]] or sorted(NOTEBOOKS.glob("**/[!.]*.ipynb"))
    with ThreadPoolExecutor(2) as pool:
        passed = list(pool.map(refresh, [p for p in paths if p.parent.name[0] != "."]))
    sys.exit(not all(passed))
