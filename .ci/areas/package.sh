# Installs the package outside the checkout, from a tarball and from a git URL, and uses it as its users do.
checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
tarball=$scratch/$(npm pack --silent --pack-destination "$scratch" | tail -n 1)

for source in "$tarball" "git+file://$checkout#$(git rev-parse HEAD)"; do
  cd "$(mktemp -d -p "$scratch")"
  echo '{ "private": true }' >package.json
  npm install --silent "$source"
  cp "$checkout/e2e/package/user.mts" .
  "$checkout/node_modules/.bin/tsc" user.mts --strict --module nodenext \
    --typeRoots "$checkout/node_modules/@types" --types node
  node user.mjs
done
