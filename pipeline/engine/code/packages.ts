import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Disk, PACKAGE_ROOT } from "../disk.ts";
import { byText, hashOf } from "../hash.ts";

export interface Package {
  name: string;
  version: string;
  /** Covers the version of everything that it depends on, at any depth. */
  tree: string;
}

interface Manifest {
  name: string;
  version: string;
  dependencies?: Record<string, string>;
}

/** The installed versions of npm packages. */
export class Packages {
  readonly #disk: Disk;
  readonly #found = new Map<string, string | undefined>();
  readonly #manifests = new Map<string, Manifest>();
  readonly #packages = new Map<string, Package>();

  constructor(disk: Disk) {
    this.#disk = disk;
  }

  #find(name: string, folder: string): string | undefined {
    const candidate = join(folder, "node_modules", name);
    if (!this.#found.has(candidate)) {
      const above = () => (dirname(folder) === folder ? undefined : this.#find(name, dirname(folder)));
      this.#found.set(
        candidate,
        existsSync(join(candidate, "package.json")) ? realpathSync(candidate) : above(),
      );
    }
    return this.#found.get(candidate);
  }

  #manifest(folder: string): Manifest {
    if (!this.#manifests.has(folder)) {
      this.#manifests.set(folder, JSON.parse(readFileSync(join(folder, "package.json"), "utf8")));
    }
    return this.#manifests.get(folder)!;
  }

  /** Every package found so far. */
  all(): Package[] {
    return [...this.#packages.values()].sort((a, b) => byText(a.tree, b.tree));
  }

  /** The package that an import in `from` reaches, found as `bin/resolve.mjs` finds it. */
  get(specifier: string, from: string): Package | undefined {
    const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
    const folder = this.#find(name, from) ?? this.#find(name, PACKAGE_ROOT);
    if (!folder) return undefined;
    if (!this.#packages.has(folder)) {
      // The stamp watches the package and npm's record of the whole install, not each package below.
      this.#disk.read(join(folder, "package.json"));
      this.#disk.read(join(folder.slice(0, -name.length), ".package-lock.json"));
      const below = new Set([folder]);
      for (const next of below) {
        for (const dependency of Object.keys(this.#manifest(next).dependencies ?? {})) {
          below.add(this.#find(dependency, next) ?? folder);
        }
      }
      const versions = new Set(
        [...below].map((one) => `${this.#manifest(one).name}@${this.#manifest(one).version}`),
      );
      this.#packages.set(folder, {
        name,
        version: this.#manifest(folder).version,
        tree: hashOf([...versions].sort()),
      });
    }
    return this.#packages.get(folder);
  }
}
