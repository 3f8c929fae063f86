#!/usr/bin/env bash
# Usage: commands.sh PROGRAM
# Prints each command, its standard output and its exit status.
program=$(realpath "$1")
cd "$(dirname "$0")/files" || exit

lexloom() {
  echo "\$ lexloom $*"
  "$program" "$@" 2>/dev/null
  echo "status $?"
}

lexloom scan settings.loom settings.txt
lexloom scan settings.loom settings.txt --format jsonl --threads 2
lexloom scan settings.loom settings.txt --count
echo 'x1 3.14E-2 42' | lexloom scan textbook.loom
printf '\x89PNGIHDR\xFF\xFE' | lexloom scan bytes.loom --format jsonl
echo '{"pi": [3.14, null]}' | lexloom scan json

for table in *.fa; do
  lexloom show "$table" --stage nfa
  lexloom show "$table"
done

lexloom show textbook.loom:unsigned-real
lexloom run decimal.fa 1.5 .
lexloom run mealy.fa 1101
lexloom equiv subsets.fa '(a|b)*abb'
lexloom equiv slides.fa '(a|b)*abb'
lexloom equiv mealy.fa moore.fa
lexloom combine complement slides.fa
lexloom search '[rw]a\w+' settings.txt --format jsonl
lexloom show missing.fa
