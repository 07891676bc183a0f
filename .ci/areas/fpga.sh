../shared/tools/corpus fpga

# The corpus only checks that `vhdl` succeeds, so its test bench and Yosys judge the output here.
corpus=$(realpath ../shared/corpus/fpga)
nerode=$(realpath dist/cli/nerode.js)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# generate RULES LANES: writes matcher.vhd and prints the estimate of its LUTs.
generate() {
  node "$nerode" run vhdl "$corpus/$1" --option "lanes=$2" --out matcher.vhd --json | grep -oP '"luts":\K\d+'
}

while read -r rules packets; do
  name=$(basename "${rules%.*}")
  for lanes in 1 4; do
    estimate=$(generate "$rules" "$lanes")
    ghdl -a --std=08 matcher.vhd "$corpus/vhdl/matcher_tb.vhd"
    ghdl --elab-run --std=08 matcher_tb "-gPACKETS=$corpus/vhdl/$packets.hex" "-gLANES=$lanes" --ieee-asserts=disable |
      diff - "$corpus/vhdl/$packets.$name.expected"
    echo "$name, lanes $lanes: every answer is right (about $estimate LUTs)"
  done
done <<CASES
nfa/tiny.mata short
nfa/keywords.mata mixed
rules/web.rules mixed
rules/services.rules mixed
rules/l7-small.patterns mixed
CASES

estimate=$(generate nfa/keywords.mata 1)
ghdl --synth --std=08 --out=verilog matcher.vhd -e matcher >matcher.v
yosys -q -p 'read_verilog matcher.v; synth -flatten -top matcher -lut 6; tee -o stat.txt stat'
counted=$(grep -oP '\$lut\s+\K\d+' stat.txt)
echo "keywords: $estimate LUTs estimated, $counted by Yosys"
((100 * estimate >= 65 * counted && 100 * estimate <= 135 * counted))
