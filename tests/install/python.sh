#!/bin/bash
# Checks the installed Python package's types, and runs its tests outside the checkout: python.sh PREFIX
set -euo pipefail
tests=$(realpath "$(dirname "$0")/../python")
PYTHONPATH=$(realpath "$1")/lib/python3/dist-packages${PYTHONPATH:+:$PYTHONPATH}
export PYTHONPATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

cp -r "${PYTHONPATH%%:*}/mstc" .
mypy --strict mstc
flake8 --extend-ignore=E501 mstc/_calls.py
rm -r mstc
/usr/bin/python3 -B -m unittest discover -s "$tests"
