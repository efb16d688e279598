"""The one table of LaTeX's symbols, for reading and for writing."""

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", strict=True))

#: For each character, the macro that writes it, and then its other spellings.
SPELLINGS = {
    **{letter: (f"\\{name}",) for name, letter in GREEK.items()},
    **{
        character: tuple(spellings.split())
        for character, spellings in {
            "Δ": r"\Delta ∆",
            "ε": r"\varepsilon",
            "ϵ": r"\epsilon",
            "φ": r"\varphi",
            "ϕ": r"\phi",
            "ϑ": r"\vartheta",
            "ϱ": r"\varrho",
            "ς": r"\varsigma",
            "ϖ": r"\varpi",
            "ϰ": r"\varkappa",
            "ℓ": r"\ell",
            "ℏ": r"\hbar \hslash ħ",
            "∂": r"\partial",
            "▷": r"\triangleright \vartriangleright \rhd \tr ⊳ ▹ |>",
            "◁": r"\triangleleft \vartriangleleft \lhd ⊲ ◃",
            "▶": r"\blacktriangleright \vartr ▸",
            "◀": r"\blacktriangleleft ◂",
            "·": r"\cdot \cdotp \centerdot ⋅ ∙",
            "∘": r"\circ ◦ ○",
            "•": r"\bullet",
            "∗": r"\ast",
            "⋆": r"\star",
            "⋄": r"\diamond",
            "□": r"\square \Box",
            "≻": r"\succ",
            "≺": r"\prec",
            "⊢": r"\vdash",
            "⊣": r"\dashv",
            "⊥": r"\perp \bot",
            "†": r"\dagger",
            "×": r"\times",
            "⊗": r"\otimes",
            "⊕": r"\oplus",
            "⊙": r"\odot",
            "∧": r"\wedge \land",
            "∨": r"\vee \lor",
            "∇": r"\nabla",
            "∑": r"\sum",
            "∞": r"\infty",
            "→": r"\to \rightarrow",
            "↦": r"\mapsto",
            "≅": r"\cong \simeq",
            "∼": r"\sim",
            "§": r"\S",
            "⟦": r"\llbracket \lBrack 〚 [|",
            "⟧": r"\rrbracket \rBrack 〛 |]",
            "⟨": r"\langle",
            "⟩": r"\rangle",
            "⌊": r"\lfloor",
            "⌋": r"\rfloor",
            "≠": r"\neq \ne != <> =/=",
            "≤": r"\leq \le \leqslant ⩽ ≦ <=",
            "≥": r"\geq \ge \geqslant ⩾ ≧ >=",
            "≡": r"\equiv",
            "≢": r"\not\equiv",
            "∈": r"\in",
            "∉": r"\notin",
            "∀": r"\forall",
            "∖": r"\setminus \backslash \smallsetminus",
            "±": r"\pm +/-",
            "∓": r"\mp",
            "…": r"\dots \ldots \cdots \dotsc \dotsb \vdots ⋯ ...",
        }.items()
    },
}
#: Characters that are written as they are, with their other spellings.
_PLAIN = {
    "+": "＋",
    "-": "− – ‐ ‑ ‒ －",
    "/": "⁄ ∕ ／",
    "=": r"== := =: ≔ \coloneqq",
    "<": r"\lt",
    ">": r"\gt",
    ",": "，",
    ":": r"\colon",
    "'": r"\prime ′ ’",
    "^": "**",
    "(": "（",
    ")": "）",
    "[": r"\lbrack ［",
    "]": r"\rbrack ］",
    "{": r"\{ \lbrace",
    "}": r"\} \rbrace",
    "|": r"\vert \lvert \rvert",
    "%": r"\% \bmod",
    "𝟙": r"\un \one",
}
#: The character that each spelling stands for.
MEANINGS = {
    **{spelling: sign for sign, spellings in SPELLINGS.items() for spelling in spellings},
    **{spelling: sign for sign, spellings in _PLAIN.items() for spelling in spellings.split()},
}

#: For each combining mark, its macro in a formula and in prose.
ACCENTS = {
    "\u0300": ("grave", "`"),
    "\u0301": ("acute", "'"),
    "\u0302": ("hat", "^"),
    "\u0303": ("tilde", "~"),
    "\u0304": ("bar", "="),
    "\u0306": ("breve", "u"),
    "\u0307": ("dot", "."),
    "\u0308": ("ddot", '"'),
    "\u030c": ("check", "v"),
}
#: The accent that each macro or mark puts on a letter or a sign.
ACCENT_NAMES = {
    **{f"\\{name}": name for name, _ in ACCENTS.values()},
    **{mark: name for mark, (name, _) in ACCENTS.items()},
    **dict.fromkeys([r"\overline", "\u0305"], "bar"),
    **dict.fromkeys([r"\underline", "\u0332"], "under"),
    r"\widehat": "hat",
    r"\widetilde": "tilde",
}


def _fonts(macros: dict[str, str]) -> dict[str, str]:
    return {f"\\{macro}": font for font, names in macros.items() for macro in names.split()}


#: Macros that set their argument in a font. Italics are the ordinary font of a formula.
FONTS = _fonts(
    {
        "": "mathit mathnormal",
        "rm": "mathrm operatorname mathtt texttt",
        "text": "text textrm textit textbf textsf textup textnormal emph mbox hbox intertext "
        "caption",
        "bf": "mathbf boldsymbol bm pmb",
        "frak": "mathfrak frak",
        "cal": "mathcal",
        "scr": "mathscr",
        "bb": "mathbb Bbb mathbbm mathds",
        "sf": "mathsf",
        "vec": "vec",
    }
)
#: Macros that set the rest of their group in a font.
FONT_SWITCHES = _fonts({"": "it em", "rm": "rm tt", "bf": "bf bfseries", "cal": "cal", "sf": "sf"})
#: The words in Unicode's names of letters that tell their font.
UNICODE_FONTS = {
    "FRAKTUR": "frak",
    "BLACK-LETTER": "frak",
    "SCRIPT": "cal",
    "DOUBLE-STRUCK": "bb",
    "SANS-SERIF": "sf",
    "BOLD": "bf",
}
#: Second shapes of letters count as fonts.
VARIANTS = {
    **{shape: (letter, "var") for shape, letter in zip("εφϑϱςϖϰ", "εφθρσπκ", strict=True)},
    "ϵ": ("ε", ""),
    "ϕ": ("φ", ""),
    "ℓ": ("l", "ell"),
    "ℏ": ("ℏ", ""),
}
