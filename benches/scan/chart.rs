//! The ratios to logos as an SVG bar chart: a group of bars for each input.

use std::fmt::Write;

use anyhow::{Result, ensure};

use crate::report::{BASELINE, Measurement};

/// lexgen is in shades of blue, and its peers in warm colours.
const SERIES: [(&str, &str, &str); 6] = [
    ("match", "lexgen, match", "#0b4f9c"),
    ("table", "lexgen, table", "#4a97dc"),
    ("bulk", "lexgen, bulk", "#a3cdf0"),
    (BASELINE, "logos", "#777777"),
    ("re2c", "re2c", "#d95f02"),
    ("flex", "flex -Cf", "#f2b134"),
];

const WIDTH: f64 = 780.0;
const LEFT: f64 = 130.0;
const PLOT_WIDTH: f64 = 600.0;
const TOP: f64 = 84.0;
const BAR: f64 = 11.0;
const GROUP: f64 = BAR * (SERIES.len() + 1) as f64;

pub fn draw(rows: &[Measurement]) -> Result<String> {
    let ratios = rows.iter().flat_map(|row| SERIES.iter().filter_map(|(name, ..)| row.ratio(name)));
    let largest = ratios.fold(0.0, f64::max).ceil();
    ensure!(largest > 0.0, "the chart needs the times of {BASELINE}");
    let unit = PLOT_WIDTH / largest;
    let bottom = TOP + GROUP * rows.len() as f64;

    let mut svg = String::new();
    writeln!(
        svg,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="white"/>
<text x="{LEFT}" y="22" font-size="15" font-weight="bold">Scanning speed as a multiple of logos (longer is faster)</text>"#
    )?;
    legend(&mut svg)?;
    for tick in 0..=largest as u32 {
        let (x, top) = (LEFT + f64::from(tick) * unit, TOP - 6.0);
        writeln!(svg, r##"<path d="M{x:.1} {top}V{bottom}" stroke="#ddd"/>"##)?;
        writeln!(svg, r#"<text x="{x:.1}" y="{}" text-anchor="middle">{tick}×</text>"#, top - 4.0)?;
    }
    for (index, row) in rows.iter().enumerate() {
        bars(&mut svg, row, TOP + GROUP * index as f64, unit)?;
    }
    Ok(svg + "</svg>\n")
}

fn legend(svg: &mut String) -> Result<()> {
    let mut x = LEFT;
    for (_, label, colour) in SERIES {
        writeln!(svg, r#"<rect x="{x}" y="36" width="{BAR}" height="{BAR}" fill="{colour}"/>"#)?;
        writeln!(svg, r#"<text x="{}" y="46">{label}</text>"#, x + BAR + 4.0)?;
        x += 36.0 + 6.5 * label.len() as f64;
    }
    Ok(())
}

fn bars(svg: &mut String, row: &Measurement, top: f64, unit: f64) -> Result<()> {
    let name = row.input.name.replace('&', "&amp;").replace('<', "&lt;");
    let (x, y) = (LEFT - 8.0, top + GROUP / 2.0);
    writeln!(svg, r#"<text x="{x}" y="{y}" text-anchor="end">{name}</text>"#)?;
    for (index, (engine, _, colour)) in SERIES.iter().enumerate() {
        let Some(ratio) = row.ratio(engine) else { continue };
        let (y, width) = (top + BAR * index as f64, ratio * unit);
        writeln!(
            svg,
            r#"<path d="M{LEFT} {y}h{width:.1}v{}H{LEFT}z" fill="{colour}"/>"#,
            BAR - 1.0
        )?;
        let (x, y) = (LEFT + width + 4.0, y + BAR - 2.0);
        writeln!(svg, r#"<text x="{x:.1}" y="{y}" font-size="10">{ratio:.2}</text>"#)?;
    }
    Ok(())
}
