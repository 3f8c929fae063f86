#!/usr/bin/env bash
# Compiles the TikZ and LaTeX output with TeX Live, and compares the pictures' widths with Graphviz's.
set -euo pipefail

lean=--no-install-recommends
.ci/provide pdflatex $lean texlive-latex-base
kpsewhich tikz.sty >/dev/null || .ci/provide texlive-pictures $lean texlive-pictures
.ci/provide pdftotext $lean poppler-utils
.ci/provide dot $lean graphviz fonts-dejavu-core

cargo test --package lexloom-cli --test cli -- --ignored typesetting
