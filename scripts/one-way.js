// The ESLint rule that keeps the folders of src/ in order. eslint.config.js has the order.
import { dirname, relative, resolve, sep } from "node:path";

const SOURCE = resolve(import.meta.dirname, "../src");

/** `layers` lists, for each folder, the others that it may import. A file belongs to the nearest listed folder above it. */
export function oneWay(layers) {
  function layerOf(path) {
    const name = relative(SOURCE, path).replaceAll(sep, "/");
    return name in layers ? name : path === dirname(path) ? undefined : layerOf(dirname(path));
  }

  return {
    create(context) {
      const own = layerOf(context.filename);

      function check(node) {
        const specifier = node.source?.value;
        if (!specifier?.startsWith(".")) return;
        const other = layerOf(resolve(dirname(context.filename), specifier));
        const isType = node.importKind === "type" || node.exportKind === "type";
        const allowed = [own, ...layers[own]];
        if (allowed.includes(other) || (isType && allowed.includes(`type ${other}`))) return;
        context.report({ node, message: `${own}/ cannot import ${specifier}: see docs/architecture.md.` });
      }

      if (own === undefined) {
        return {
          Program: (node) => context.report({ node, message: "List this folder in eslint.config.js." }),
        };
      }
      return { "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": check };
    },
  };
}
