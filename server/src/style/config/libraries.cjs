// Most projects need none of these, and style is read synchronously: only `require` is both lazy and that.
exports.picomatch = () => require("picomatch");
exports.toml = () => require("smol-toml");
exports.yaml = () => require("yaml");
