export function picomatch(): typeof import("picomatch");
export function toml(): typeof import("smol-toml");
export function yaml(): typeof import("yaml");
