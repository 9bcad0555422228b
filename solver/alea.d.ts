/** The one generator of seedrandom's that we use. The package's index would load six more. */
declare module "seedrandom/lib/alea.js" {
  export default function alea(seed: string): { (): number; int32(): number };
}
