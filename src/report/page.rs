//! The HTML page: the answer, the figures, the inputs and the papers to cite.

use super::Figure;
use super::source::Source;
use super::tables;
use crate::chart::escape;
use crate::error::Result;

/// A scenario may hold a whole record. The result file keeps all of it.
const MAX_QUOTED: usize = 20_000;

/// The words in a scenario that call for a paper, and the paper.
const PAPERS: &[(&[&str], &str)] = &[
    (
        &[""],
        "Modeling of Nonlinear Stiffness and Nonviscous Damping in Nailed Joints between Wood and Plywood (thesis): the damping ratios, the Kelvin law and the preset's data.",
    ),
    (
        &["law = \"curee\"", "opensees = ", "edge_spacing = "],
        "Folz, B. and Filiatrault, A. (2001). Cyclic analysis of wood shear walls. Journal of Structural Engineering 127(4), 433–441.",
    ),
    (
        &["protocol = \"curee\""],
        "Krawinkler, H., Parisi, F., Ibarra, L., Ayoub, A. and Medina, R. (2001). Development of a testing protocol for woodframe structures. CUREE publication W-02.",
    ),
    (
        &["kind = \"earthquake\"", "kind = \"harmonic\"", "kind = \"force\"", "kind = \"release\""],
        "Newmark, N. M. (1959). A method of computation for structural dynamics. Journal of the Engineering Mechanics Division 85(3), 67–94.",
    ),
    (
        &["model = \"elastic-foundation\""],
        "Mascia, N. T., Santana, C. L. O. and Cramer, S. M. (2008). Evaluation of the equivalent slip modulus of nailed connections for application in linear analysis of plywood timber beams.",
    ),
    (
        &["model = \"finite-element\"", "law = \"foschi\"", "kind = \"group\"", "kind = \"frame\""],
        "Santana, C. L. O. and Mascia, N. T. (2009). Wooden framed structures with semi-rigid connections: quantitative approach focused on design needs.",
    ),
    (
        &["kind = \"beam\""],
        "Burdzik, W. (2006). Effective stiffness of nailed multiple-ply timber members. Journal of the South African Institution of Civil Engineering 48(4), 14–20.",
    ),
    (
        &["model = \"exponential\""],
        "Nicol-Smith, C. (2015). The mathematics and computer modelling of nailed shear connections.",
    ),
    (
        &["kind = \"sobol\""],
        "Saltelli, A. and others (2010). Variance based sensitivity analysis of model output. Computer Physics Communications 181(2), 259–270.",
    ),
    (
        &["kind = \"ida\"", "kind = \"damping\""],
        "Vamvatsikos, D. and Cornell, C. A. (2002). Incremental dynamic analysis. Earthquake Engineering and Structural Dynamics 31(3), 491–514.",
    ),
    (
        &["kind = \"ida\""],
        "Baker, J. W. (2015). Efficient analytical fragility function fitting using dynamic structural analysis. Earthquake Spectra 31(1), 579–599.",
    ),
];

pub(super) fn page(sources: &[Source], figures: &[Figure]) -> Result<String> {
    let mut titles = Vec::new();
    let (mut answers, mut cycles, mut inputs) = (String::new(), String::new(), String::new());
    for source in sources {
        let text = |name: &str| source.results.text("", name);
        let title = Some(text("title")?).filter(|title| !title.is_empty()).unwrap_or_else(|| source.name.clone());
        if sources.len() > 1 {
            answers += &format!("<h2>{}: {}</h2>\n", escape(&source.name), escape(&title));
        }
        titles.push(if sources.len() > 1 { source.name.clone() } else { title });
        answers += &format!("<p class='about'>{}</p>\n", escape(&text("description")?));
        answers += &(tables::alerts(source)? + &tables::key_figures(source)?);
        cycles += &tables::cycles(source)?;
        let made = format!("{} was made by nailsim {} from:", source.name, text("nailsim_version")?);
        inputs += &format!("<p>{}</p>\n{}", escape(&made), quoted(&source.scenario));
        if let Some(hashes) = Some(text("input_sha256")?).filter(|hashes| !hashes.is_empty()) {
            inputs += &format!("<p>The files it read, by SHA-256:</p>\n{}", quoted(&hashes));
        }
    }
    let is_used = |words: &[&str]| sources.iter().any(|source| words.iter().any(|word| source.scenario.contains(word)));
    let papers: String =
        PAPERS.iter().filter(|paper| is_used(paper.0)).map(|paper| format!("<li>{}</li>\n", escape(paper.1))).collect();
    let (title, style) = (escape(&titles.join(" beside ")), include_str!("page.css"));
    let figures: String = figures.iter().map(figure).collect();
    Ok(format!(
        "<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n<meta name='viewport' content='width=device-width'>\n\
         <meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <title>{title}</title>\n<style>\n{style}</style>\n</head>\n<body>\n<h1>{title}</h1>\n{answers}\
         <h2>Figures</h2>\n<div class='figures'>\n{figures}</div>\n{cycles}<h2>Inputs</h2>\n{inputs}\
         <h2>Papers to cite</h2>\n<ul>\n{papers}</ul>\n</body>\n</html>\n"
    ))
}

fn quoted(text: &str) -> String {
    let start: String = text.chars().take(MAX_QUOTED).collect();
    let cut = if start.len() < text.len() { "\n… The rest is in the result file's attributes." } else { "" };
    format!("<pre>{}{cut}</pre>\n", escape(&start))
}

/// The link holds a copy of the figure, so that the page needs no script.
fn figure(Figure { file_name, caption, svg }: &Figure) -> String {
    let mut address = String::from("data:image/svg+xml,");
    for byte in svg.bytes() {
        match byte {
            b'%' | b'#' | b'&' | b'"' | b'<' | b'>' | ..0x20 | 0x7f.. => address += &format!("%{byte:02X}"),
            _ => address.push(char::from(byte)),
        }
    }
    let link = format!("<a download='{file_name}' href=\"{address}\">Save as SVG</a>");
    format!("<figure>{svg}<figcaption>{} {link}</figcaption></figure>\n", escape(caption))
}
