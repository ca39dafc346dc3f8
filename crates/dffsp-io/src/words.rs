//! The words that people put in headers and labels.

/// What a header says that its column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Heading {
    Job,
    /// A name or number that is the job's unless another column says `job`.
    Identifier,
    Machine,
    Factory,
    FactoryCount,
    Time,
    /// A place in an order.
    Position,
    /// Something that planners keep beside times.
    Other,
}

#[rustfmt::skip]
const HEADINGS: [(Heading, &str); 8] = [
    (Heading::Job, "job jobs auftrag zadanie trabajo tarea tâche travail lavoro tarefa 工件 作业 订单 ジョブ 작업 заказ работа"),
    (Heading::Identifier, "id name no nr num number sno srno slno serial idx index order orders task tasks part parts product products item items lot batch sku wo workorder code ref reference unnamed j i nummer numéro número numero teil pièce pieza artikel produkt producto produit commande pedido zlecenie 序号 编号 番号 номер"),
    (Heading::Machine, "machine machines station stations stage stages resource workstation workcentre workcenter process maschine maszyna máquina maquina macchina 机器 设备 機械 기계 станок машина"),
    (Heading::Factory, "factory plant site line shop facility fabrik werk usine fábrica fabrica 工厂 工場 завод"),
    (Heading::FactoryCount, "factories"),
    (Heading::Time, "time times duration durations processing processingtime estimate hours minutes value p t pt zeit dauer czas tiempo durée temps tempo 时间 加工时间 время"),
    (Heading::Position, "position pos sequence seq step rank operation op slot"),
    (Heading::Other, "due duedate deadline date start release releasedate ready delivery priority prio weight quantity qty amount pieces pcs units batchsize size customer client note notes comment comments remark remarks description status cost price profit penalty owner unit week arrival demand lotsize makespan cmax tardinessweight"),
];

const TOTALS: &str = "total totals sum subtotal average avg mean gesamt summe suma somme totale \
                      totaal razem 合计 总计 合計 합계 итого всего σ ∑";
const UNITS: &str = "h hr hrs hour hours min mins minute minutes s sec secs seconds d day days";
/// Words that only qualify another, as in `Job no.` and `Best case time`.
const IDENTIFYING: &str = "id name no nr num number index code ref";
const TIMING: &str = "time times duration processing case estimate est value most in t p";

#[rustfmt::skip]
const ESTIMATES: [&str; 3] = [
    "best min minimum optimistic opt low lower lo lowest shortest fastest early earliest optimistisch optimiste optimista 最短 最小 乐观 мин",
    "usual mode modal likely mostlikely ml typical normal nominal expected mid middle medium median peak realistic probable mean avg average wahrscheinlich üblich 最可能 通常",
    "worst max maximum pessimistic pess pes high upper hi highest longest slowest late latest pessimistisch pessimiste pesimista 最长 最大 悲观 макс",
];
pub(crate) const ESTIMATE_NAMES: [&str; 3] = ["best", "usual", "worst"];

pub(crate) fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// The runs of letters and digits, parted also where `camelCase` changes case.
pub(crate) fn split(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for run in text.split(|letter: char| !letter.is_alphanumeric() && letter != '∑') {
        let mut start = 0;
        for ((_, before), (at, letter)) in run.char_indices().zip(run.char_indices().skip(1)) {
            if (before.is_lowercase() || before.is_numeric()) && letter.is_uppercase() {
                words.push(&run[start..at]);
                start = at;
            }
        }
        words.extend((!run.is_empty()).then(|| &run[start..]));
    }
    words
}

pub(crate) fn lower_case(text: &str) -> Vec<String> {
    split(text).into_iter().map(str::to_lowercase).collect()
}

/// The text before a remark in brackets, such as a unit.
fn without_remark(text: &str) -> &str {
    text.split(['(', '[', '（'])
        .next()
        .filter(|start| !start.trim().is_empty())
        .unwrap_or(text)
}

pub(crate) fn heading(text: &str) -> Option<Heading> {
    if matches!(text, "#" | "№") || text.starts_with("Unnamed: ") {
        return Some(Heading::Identifier);
    }
    let lookup = |word: &str| {
        HEADINGS
            .iter()
            .find(|(_, list)| is_in(list, word))
            .map(|&(heading, _)| heading)
    };
    let words = lower_case(without_remark(text));
    let without = |qualifiers: &[&str]| -> String {
        words
            .iter()
            .filter(|word| !qualifiers.iter().any(|list| is_in(list, word)))
            .map(String::as_str)
            .collect()
    };
    let is_other = |word: &String| {
        is_in(
            "due deadline date priority quantity qty customer cost price description",
            word,
        )
    };
    lookup(&words.concat())
        .or_else(|| lookup(&without(&[IDENTIFYING])))
        .or_else(|| lookup(&without(&["number of"])))
        // `Machine hours` and `Time in minutes` are times, and `Due time` is not.
        .or_else(|| {
            lookup(&without(&[UNITS, "time in"])).map(|found| {
                if found == Heading::Other {
                    found
                } else {
                    Heading::Time
                }
            })
        })
        .or_else(|| (words.iter().any(is_other) || is_total(text)).then_some(Heading::Other))
}

pub(crate) fn is_total(text: &str) -> bool {
    if text.len() > 40 || text.contains(|letter: char| letter.is_ascii_digit()) {
        return false;
    }
    let words = lower_case(without_remark(text));
    let qualifiers = [
        TOTALS,
        UNITS,
        TIMING,
        "grand sub all of per job jobs machine machines work load row column",
    ];
    words.iter().any(|word| is_in(TOTALS, word))
        && words
            .iter()
            .all(|word| qualifiers.iter().any(|list| is_in(list, word)))
}

pub(crate) fn is_unit(text: &str) -> bool {
    matches!(&lower_case(text)[..], [word] if is_in(UNITS, word))
}

/// Which of best, usual and worst a header names, and the rest of it: `Cut (max)` gives 2 and `Cut`.
pub(crate) fn estimate(text: &str) -> Option<(usize, String)> {
    // The digits of `min1` name the machine.
    let words: Vec<&str> = split(text)
        .into_iter()
        .map(|word| word.trim_end_matches(|last: char| last.is_ascii_digit()))
        .collect();
    let which = |word: &str| {
        ESTIMATES
            .iter()
            .position(|list| is_in(list, &word.to_lowercase()))
    };
    let mut found: Vec<(&str, usize)> = words
        .iter()
        .filter_map(|&word| Some((word, which(word)?)))
        .collect();
    // A last `min` after another of these words is minutes.
    if found.len() > 1 && found.last().is_some_and(|(word, _)| is_unit(word)) {
        found.pop();
    }
    let &(word, index) = found.last().filter(|_| found.len() < 3)?;
    let at = word.as_ptr().addr() - text.as_ptr().addr();
    let is_filler = |word: &str| is_in(TIMING, &word.to_lowercase()) || is_unit(word);
    let name = |part: &str| {
        let mut part =
            part.trim_matches(|letter: char| letter.is_whitespace() || "_-–.:,/".contains(letter));
        part = part
            .trim_end_matches(['(', '['])
            .trim_start_matches([')', ']'])
            .trim();
        let part = part
            .strip_suffix("most")
            .or(part.strip_suffix("Most"))
            .unwrap_or(part);
        let part = part.trim_end_matches([' ', '_', '-', '–', '.', ':', ',', '(', '[']);
        (!split(part).into_iter().all(is_filler)).then(|| part.to_owned())
    };
    let rest: Vec<String> = [&text[..at], &text[at + word.len()..]]
        .into_iter()
        .filter_map(name)
        .collect();
    Some((index, rest.join(" ")))
}

/// `Machine 12` as `machine` and 12.
pub(crate) fn numbered(text: &str) -> Option<(String, u64)> {
    let text = without_remark(text).trim_end_matches([':', ' ']);
    let stem = text.trim_end_matches(|letter: char| letter.is_ascii_digit());
    Some((lower_case(stem).concat(), text[stem.len()..].parse().ok()?))
}

/// Whether a label is like `J3` or `Job 3`, or like `M3` or `Machine 3`.
pub(crate) fn numbered_kind(text: &str) -> Option<Heading> {
    match numbered(text)?.0.as_str() {
        "j" => Some(Heading::Job),
        "m" | "mc" | "mach" => Some(Heading::Machine),
        "f" => Some(Heading::Factory),
        stem => heading(stem).map(|kind| {
            if kind == Heading::Identifier {
                Heading::Job
            } else {
                kind
            }
        }),
    }
}
