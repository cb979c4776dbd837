/** Turns a remark into rich text. Its mathematics is found as in any caption; between dollars it may be LaTeX's too. */

/** The marks of src/text/rich. A remark's own are dropped, so that it stays text. */
const MARKS = /[\ufdd0-\ufdd2]/g;
const asMath = (formula: string) => `\ufdd0=\ufdd1${formula}\ufdd2`;
const asWords = (words: string) => `\ufdd0'\ufdd1${words}\ufdd2`;

/** Pandoc's rule, which leaves prices alone: no space inside either dollar, and no digit after the second. */
const BETWEEN_DOLLARS = /\$\$([^$]+)\$\$|\$(?!\s)([^$]*[^$\s])\$(?!\d)/g;

const PAIRS = `alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ kappa κ lambda λ mu μ nu ν xi ξ
  pi π rho ρ sigma σ tau τ phi φ varphi φ chi χ psi ψ omega ω ell ℓ Gamma Γ Delta Δ Theta Θ Lambda Λ Pi Π Sigma Σ Phi Φ
  Psi Ψ Omega Ω le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ equiv ≡ in ∈ notin ∉ subset ⊂ subseteq ⊆ perp ⊥ land ∧ wedge ∧
  lor ∨ vee ∨ neg ¬ lnot ¬ cap ∩ cup ∪ setminus ∖ emptyset ∅ pm ± times × cdot · sum ∑ prod ∏ int ∫ sqrt √ nabla ∇
  partial ∂ infty ∞ to → rightarrow → leftarrow ← mapsto ↦ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ dots … ldots … top T
  ast * | ‖ { { } } % %`;
const SIGNS = new Map(Array.from(PAIRS.matchAll(/(\S+)\s+(\S+)/g), ([, name = "", sign = ""]) => [name, sign]));
const FUNCTIONS = ["log", "ln", "exp", "min", "max"];

const grouped = (term: string) => (/^(\d+|.)$/u.test(term) ? term : `(${term})`);

/** A command that is not known stays as it was typed. */
function command(typed: string, name: string): string {
  if (name === "left" || name === "right") return "";
  if (name === "," || name === ";" || name === "quad") return " ";
  return SIGNS.get(name) ?? (FUNCTIONS.includes(name) ? name : asWords(typed));
}

function formula(latex: string): string {
  return latex
    .replaceAll("<=", "≤")
    .replaceAll(">=", "≥")
    .replaceAll("-", "−")
    .replace(/\\mathbb\{([RZ])\}/g, (_, set: string) => (set === "R" ? "ℝ" : "ℤ"))
    .replace(/\\bar\{(\w)\}/g, "$1\u0304")
    .replace(/\\sqrt\{([^{}]*)\}/g, (_, term: string) => `√${grouped(term)}`)
    .replace(
      /\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}/g,
      (_, over: string, under: string) => `${grouped(over)}/${grouped(under)}`,
    )
    .replace(/\\(?:text|mathrm)\{([^{}]*)\}/g, (_, words: string) => asWords(words))
    .replace(/\\([A-Za-z]+|[,;|{}%])/g, command)
    .replace(/\^\{?\*\}?/g, "*");
}

export function richRemark(remark: string): string {
  return remark
    .replace(MARKS, "")
    .replace(BETWEEN_DOLLARS, (_, displayed?: string, inline?: string) => asMath(formula(displayed ?? inline ?? "")));
}
