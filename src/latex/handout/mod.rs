//! A run as a LaTeX document: the problem, the method, and then each step with its table and figure.

mod instance;
mod worksheet;

use paint::{Drawing, Sheet};
use scene::Figure;
use serde::Deserialize;
use text::count;
use tsify::Tsify;

use super::prose::Markup::Latex;
use super::{Program, Table, tikz};

const PREAMBLE: &str = include_str!("preamble.tex");

/// In pixels. The width is that of the page's text.
const FIGURE_WIDTH: u32 = 640;
/// A plane stays clear when it is low, and three such steps fit on a page, or two with tables. Grids and trees need more.
const HEIGHT_OF_A_PLANE: u32 = 264;
const USUAL_HEIGHT: u32 = 380;
/// A table with more rows may leave no room for the figure on its page.
const MOST_ROWS_WITH_FIGURE: usize = 18;

/// All its texts are rich, other than the instance.
#[derive(Debug, Clone, Deserialize, Tsify)]
pub struct Handout {
    pub kind: HandoutKind,
    pub problem: String,
    pub question: String,
    /// The instance as it was typed, which is printed if there is no `program`.
    pub text: String,
    #[tsify(type = "Statement | undefined")]
    pub program: Option<Program>,
    /// The parameters, each as "Label: value".
    pub settings: Vec<String>,
    pub method: String,
    pub idea: String,
    pub listing: Vec<HandoutLine>,
    /// In rising order.
    pub steps: Vec<HandoutStep>,
    /// How many steps the whole run has.
    pub length: usize,
    pub verdict: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum HandoutKind {
    Worked,
    Worksheet,
    WorksheetWithKey,
}

#[derive(Debug, Clone, Deserialize, Tsify)]
pub struct HandoutLine {
    pub name: String,
    pub text: String,
    pub depth: u8,
}

#[derive(Debug, Clone, Deserialize, Tsify)]
pub struct HandoutStep {
    /// Counted from 0. The document counts from 1, as the page does.
    pub step: usize,
    /// The name of its line in the listing.
    pub line: String,
    pub caption: String,
    pub table: Option<Table>,
}

impl Handout {
    /// `figures` holds the picture of each step, with nothing in it of the steps to come.
    pub fn write(&self, figures: Vec<Figure>) -> String {
        let pictures: Vec<String> = figures.into_iter().map(picture).collect();
        let title = Latex.words(&self.problem);
        let method = Latex.rich(&self.method);
        let mut code = format!("{PREAMBLE}\n\\begin{{document}}\n\\heading{{{title}}}{{{method}}}\n");
        if self.kind != HandoutKind::Worked {
            code += "\\namefield\n";
        }
        code += &self.problem_section();
        code += &self.method_section();
        match self.kind {
            HandoutKind::Worked => code += "\n\\section*{The steps}\n",
            HandoutKind::Worksheet | HandoutKind::WorksheetWithKey => code += &self.blank_steps(&pictures),
        }
        if self.kind == HandoutKind::WorksheetWithKey {
            code +=
                &format!("\n\\clearpage\n\\setcounter{{page}}{{1}}\n\\heading{{Key: {title}}}{{{method}}}\n");
        }
        if self.kind != HandoutKind::Worksheet {
            code += &self.worked_steps(&pictures);
        }
        code + "\n\\end{document}\n"
    }

    fn problem_section(&self) -> String {
        let instance = match &self.program {
            Some(program) => format!("\\fitted{{%\n{}}}\n", program.write(Latex).trim_end()),
            None => instance::listing(&self.text, self.kind == HandoutKind::Worked),
        };
        format!("\n\\section*{{The problem}}\n{}\n\n{instance}", Latex.rich(&self.question))
    }

    fn method_section(&self) -> String {
        let mut code =
            format!("\n\\section*{{The method}}\n{}\n\n\\begin{{listing}}\n", Latex.rich(&self.idea));
        for HandoutLine { name, text, depth } in &self.listing {
            code += &format!("\\instruction{{{depth}}}{{{}}}{{{}}}\n", Latex.rich(name), Latex.rich(text));
        }
        code += "\\end{listing}\n";
        if !self.settings.is_empty() {
            code += &format!(
                "\n{{\\small\\textit{{Settings.}} {}.\\par}}\n",
                Latex.rich(&self.settings.join("; "))
            );
        }
        code
    }

    fn worked_steps(&self, pictures: &[String]) -> String {
        let mut code = String::new();
        let mut next = 0;
        for (place, (step, picture)) in self.steps.iter().zip(pictures).enumerate() {
            let is_new = place == 0 || pictures[place - 1] != *picture;
            code += &gap(next, step.step);
            code += &worked_step(step, if is_new { picture } else { "" });
            next = step.step + 1;
        }
        code + &gap(next, self.length) + &format!("\n\\result{{{}}}\n", Latex.rich(&self.verdict))
    }
}

/// A picture, or why there is none.
fn picture(figure: Figure) -> String {
    let mut drawing = Drawing::default();
    drawing.clean = true;
    drawing.width = FIGURE_WIDTH;
    let is_plane = matches!(&figure, Figure::Scene(scene) if scene.axes.is_some());
    drawing.height = if is_plane { HEIGHT_OF_A_PLANE } else { USUAL_HEIGHT };
    match Sheet::new(figure, &[], &drawing).and_then(|sheet| tikz::picture(&sheet)) {
        Ok(code) => format!("\\begin{{stepfigure}}\n{code}\\end{{stepfigure}}\n"),
        Err(refusal) => format!("\\remark{{{}}}\n", Latex.words(&refusal.message)),
    }
}

fn worked_step(HandoutStep { step, line, caption, table }: &HandoutStep, picture: &str) -> String {
    let line = if line.is_empty() { String::new() } else { format!(": {}", Latex.rich(line)) };
    let mut code = format!("\n\\begin{{step}}{{Step {}{line}}}\n{}\n", step + 1, Latex.rich(caption));
    if let Some(table) = table.as_ref().map(Table::for_page) {
        code += &format!("\\steptable{{{}}}{{%\n{}}}\n", Latex.rich(&table.caption()), table.tabular());
    }
    let end = "\\end{step}\n";
    if table.as_ref().is_some_and(|table| table.rows.len() > MOST_ROWS_WITH_FIGURE) {
        code + end + picture
    } else {
        code + picture + end
    }
}

/// Says that the steps from `first` up to `end` are not shown.
fn gap(first: usize, end: usize) -> String {
    match end.saturating_sub(first) {
        0 => String::new(),
        1 => format!("\n\\remark{{Step {end} is left out.}}\n"),
        many => {
            format!("\n\\remark{{The {} from {} to {end} are left out.}}\n", count(many, "step"), first + 1)
        }
    }
}
