//! The words that tables use, in the languages of the laboratories that write them. All are lower case.

/// The words for a quantity.
pub(crate) struct Words {
    /// The starts of words that name it.
    pub(crate) names: &'static [&'static str],
    /// Names that count only as a heading's first word.
    pub(crate) symbols: &'static [&'static str],
    /// The starts of words that suggest it, such as the names of its instruments.
    pub(crate) hints: &'static [&'static str],
}

#[rustfmt::skip]
pub(crate) const SLIP: Words = Words {
    names: &["slip", "disp", "deform", "defl", "stroke", "drift", "weg", "verschieb", "déplac", "変位"],
    symbols: &["u", "d", "x", "δ", "delta"],
    hints: &[
        "lvdt", "extens", "elong", "travel", "position", "crosshead", "standardweg", "traverse", "verform", "deplac",
        "allong", "glissement", "course", "desplaz", "desloc", "spostam", "verplaats", "förskjut", "siirtym",
        "przemieszcz", "перемещ", "ストローク", "すべり", "変形", "伸び", "位移", "滑移", "变形", "變形", "변위",
    ],
};

#[rustfmt::skip]
pub(crate) const LOAD: Words = Words {
    names: &["load", "force", "kraft", "fuerza", "carga", "forza", "荷重"],
    symbols: &["f", "p"],
    hints: &[
        "standardkraft", "prüfkraft", "last", "belast", "charge", "effort", "força", "carico", "kracht", "voima", "siła",
        "нагрузк", "сила", "усили", "試験力", "荷载", "载荷", "荷載", "載荷", "负荷", "力", "하중",
    ],
};

#[rustfmt::skip]
pub(crate) const TIME: Words = Words {
    names: &["time", "zeit", "prüfzeit", "messzeit", "temps", "tiempo", "время", "時間", "时间", "시간"],
    symbols: &["t", "sec", "seconds"],
    hints: &["date", "datum", "uhrzeit", "時刻", "日時", "日期"],
};

const ACCELERATION: Words = Words { names: &["acc", "beschl", "acel", "加速度"], symbols: &[], hints: &[] };

pub(super) const QUANTITIES: [Words; 4] = [SLIP, LOAD, TIME, ACCELERATION];

/// The labels of rows that sum up a column or describe its channel.
#[rustfmt::skip]
const SUMMARIES: &[&str] = &[
    "max", "min", "maximum", "minimum", "maxima", "minima", "mean", "average", "avg", "median", "sum", "total", "count",
    "std", "stdev", "sd", "deviation", "cov", "range", "peak", "summary", "result", "results", "statistics", "offset",
    "gain", "factor", "calibration", "mittel", "mittelwert", "summe", "standardabweichung", "ergebnisse", "moyenne",
    "somme", "écart", "máximo", "mínimo", "media", "最大", "最小", "平均", "合計", "合计", "標準偏差", "标准差", "係数",
];

const UNIT_LABELS: &[&str] = &[
    "unit",
    "units",
    "einheit",
    "einheiten",
    "unité",
    "unités",
    "unidad",
    "unidades",
    "unità",
    "単位",
    "单位",
    "單位",
    "단위",
];

pub(super) fn words_of(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphabetic()).filter(|word| !word.is_empty())
}

/// Whether `text` holds a word that starts with one of `stems`, or opens with one of `symbols`.
pub(super) fn mentions(text: &str, stems: &[&str], symbols: &[&str]) -> bool {
    let text = text.to_lowercase();
    // Chinese and Japanese put no spaces between words.
    let has_stem = |word: &str| {
        stems.iter().any(|stem| word.starts_with(stem) || (!word.is_ascii() && !stem.is_ascii() && word.contains(stem)))
    };
    words_of(&text).next().is_some_and(|first| symbols.contains(&first)) || words_of(&text).any(has_stem)
}

impl Words {
    /// Whether `text` names the quantity or hints at it, in words and not by a symbol.
    pub(crate) fn occur_in(&self, text: &str) -> bool {
        mentions(text, self.names, &[]) || mentions(text, self.hints, &[])
    }
}

pub(super) fn names_a_quantity(text: &str) -> bool {
    QUANTITIES.iter().any(|words| words.occur_in(text))
}

pub(super) fn has_word(text: &str, list: &[&str]) -> bool {
    let is_listed = |word: &str| {
        list.iter().any(|listed| word == *listed || (!word.is_ascii() && !listed.is_ascii() && word.contains(listed)))
    };
    words_of(&text.to_lowercase()).any(is_listed)
}

pub(super) fn is_summary(text: &str) -> bool {
    has_word(text, SUMMARIES)
}

pub(super) fn speaks_of_units(text: &str) -> bool {
    has_word(text, UNIT_LABELS)
}

/// Whether a cell stands for a value that was not measured.
pub(super) fn marks_missing(cell: &str) -> bool {
    const MARKS: [&str; 17] = [
        "na", "n/a", "n.a.", "#n/a", "#na", "#nv", "#n/d", "#n/b", "<na>", "nan", "-nan", "+nan", "1.#qnan", "-1.#ind",
        "null", "none", "missing",
    ];
    is_rule(cell) || matches!(cell, "." | "?" | "欠測") || MARKS.iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

/// Whether a cell is only dashes or stars, as under a heading or in place of a value.
pub(super) fn is_rule(cell: &str) -> bool {
    cell.chars().all(|character| "-–—―*".contains(character))
}
