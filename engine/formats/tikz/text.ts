// Users' text as LaTeX that pdflatex accepts with no package: nothing in it can start a command.

const MATH_COMMANDS = new Map(
  `α alpha,β beta,γ gamma,δ delta,ε varepsilon,ϵ epsilon,ζ zeta,η eta,θ theta,ι iota,κ kappa,λ lambda,μ mu,ν nu,ξ xi,
  π pi,ρ rho,σ sigma,τ tau,υ upsilon,φ varphi,ϕ phi,χ chi,ψ psi,ω omega,Γ Gamma,Δ Delta,Θ Theta,Λ Lambda,Ξ Xi,Π Pi,
  Σ Sigma,Φ Phi,Ψ Psi,Ω Omega,∅ emptyset,∧ land,∨ lor,¬ lnot,⊤ top,⊥ bot,≤ leq,≥ geq,≠ neq,≡ equiv,∈ in,∉ notin,
  ∪ cup,∩ cap,⊆ subseteq,→ rightarrow,← leftarrow,↔ leftrightarrow,↦ mapsto,⟨ langle,⟩ rangle,· cdot,… ldots,
  × times,∞ infty,∀ forall,∃ exists,∘ circ,• bullet,′ prime,␣ sqcup`
    .split(/,\s*/)
    .map((entry): [string, string] => [entry[0], `\\${entry.slice(2)}`]),
);
const NAMED_IN_TEXT: Partial<Record<string, string>> = {
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '\\': '\\textbackslash{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\texttt{"}',
  '`': '\\texttt{`}',
  '−': '-',
  ß: '\\ss{}',
};
const ACCENTS: Partial<Record<string, string>> = {
  '\u0300': '`',
  '\u0301': "'",
  '\u0302': '^',
  '\u0303': '~',
  '\u0308': '"',
  '\u030a': 'r',
  '\u030c': 'v',
  '\u0327': 'c',
};

function characterInText(character: string): string {
  if ('#$%&_{}'.includes(character)) return `\\${character}`;
  const named = NAMED_IN_TEXT[character];
  if (named) return named;
  if (/[ -~]/.test(character)) return character;
  const command = MATH_COMMANDS.get(character);
  if (command) return `$${command}$`;
  const [base, mark, more] = character.normalize('NFD');
  if (/[A-Za-z]/.test(base) && ACCENTS[mark] && !more) return `\\${ACCENTS[mark]}{${base}}`;
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** For captions and notes. */
export function proseInLatex(text: string): string {
  return Array.from(text.normalize().replace(/\s+/g, ' '), characterInText).join('');
}

function tokenInMath(token: string): string {
  const indexed = /^([A-Za-z])(\d+)$/.exec(token);
  if (indexed) return `${indexed[1]}_{${indexed[2]}}`;
  if (/^(?:[A-Za-z]|\d+|, |[,()[\]=<>+/':;|.])$/.test(token)) return token;
  if (/^[A-Za-z\d]+$/.test(token)) return `\\mathit{${token}}`;
  if (/^[{}]$/.test(token)) return `\\${token}`;
  if (/^\s$/.test(token)) return '\\ ';
  if (/^[₀-₉]+$/.test(token)) return `{}_{${token.normalize('NFKD')}}`;
  const command = MATH_COMMANDS.get(token);
  if (command) return `${command} `;
  return `\\${/\p{Script=Latin}/u.test(token) ? 'textit' : 'texttt'}{${characterInText(token)}}`;
}

/** For the names of states and the labels of edges: `q0` is set as q with an index. */
export function labelInLatex(label: string): string {
  const tokens = (label.normalize().match(/[A-Za-z][A-Za-z\d]*|\d+|[₀-₉]+|, |[^]/gu) ?? []).map(tokenInMath);
  if (tokens.every((token) => token.startsWith('\\text'))) return tokens.join('');
  return `$${tokens.join('').replace(/(?<!\\) +$/, '')}$`;
}
