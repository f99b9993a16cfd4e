#!/usr/bin/env bash
# Install as a user would, from a wheel and from a git URL, and run far from the checkout.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset PYTHONPATH
cd "$scratch"

"$checkout/.venv/bin/python" -m build --outdir dist "$checkout" >build.log 2>&1 || { cat build.log; exit 1; }
"${PYTHON:-python3}" -m venv env
install() { env/bin/pip install -q --disable-pip-version-check -c "$checkout/constraints.txt" "$@"; }
notebooks() { (cd "$1" && find . -name '*.ipynb' -not -path '*/.*' | sort); }

install dist/*.whl
env/bin/tubeflow reproduce
diff <(notebooks "$checkout/notebooks") <(notebooks build)
for picture in build/*/fig*.png; do test -s "${picture%.png}.csv"; done

install --force-reinstall --no-deps "git+file://$checkout"
env/bin/tubeflow reproduce tn2629 --out from-git
test -s from-git/tn2629/fig07.png
echo "The wheel and the git install both work."
