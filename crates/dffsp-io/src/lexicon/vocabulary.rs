//! The words that the readers know. They are in lower case, and a name of several words is
//! written as one. To teach the readers a word, add it here.

use dffsp_model::Unit;

/// Words with one space between them.
#[derive(Clone, Copy)]
pub(crate) struct WordList(pub(super) &'static str);

impl WordList {
    pub(crate) fn has(self, word: &str) -> bool {
        // Searching is much faster than splitting, and most words are in no list.
        !word.is_empty() && self.0.contains(word) && self.0.split(' ').any(|known| known == word)
    }

    pub(crate) fn has_any(self, words: &[String]) -> bool {
        words.iter().any(|word| self.has(word))
    }
}

// What a column holds: a list for each `Heading`.

pub(crate) const JOB: WordList = WordList(
    "job jobs auftrag zadanie trabajo tarea tâche travail lavoro tarefa 工件 作业 订单 ジョブ 작업 заказ \
     работа",
);
pub(crate) const IDENTIFIER: WordList = WordList(
    "id name no nr num number sno srno slno serial idx index order orders task tasks part \
     parts product products item items lot batch sku wo workorder code ref reference unnamed \
     j i nummer numéro número numero teil pièce pieza artikel produkt producto produit \
     commande pedido zlecenie 序号 编号 番号 номер",
);
pub(crate) const MACHINE: WordList = WordList(
    "machine machines station stations stage stages resource workstation workcentre \
     workcenter process maschine maszyna máquina maquina macchina 机器 设备 機械 기계 станок машина",
);
pub(crate) const FACTORY: WordList = WordList(
    "factory plant site line shop facility fabrik werk usine fábrica fabrica 工厂 工場 завод",
);
pub(crate) const FACTORY_COUNT: WordList = WordList("factories");
pub(crate) const TIME: WordList = WordList(
    "time times duration durations processing processingtime estimate hours minutes value p t \
     pt zeit dauer czas tiempo durée temps tempo 时间 加工时间 время",
);
pub(crate) const POSITION: WordList =
    WordList("position pos sequence seq step rank operation op slot");
pub(crate) const OTHER: WordList = WordList(
    "due duedate deadline date start release releasedate ready delivery priority prio weight \
     quantity qty amount pieces pcs units batchsize size customer client note notes comment \
     comments remark remarks description status cost price profit penalty owner unit week \
     arrival demand lotsize makespan cmax tardinessweight",
);
/// These make a column `OTHER` even among further words.
pub(crate) const SURELY_OTHER: WordList =
    WordList("due deadline date priority quantity qty customer cost price description");
pub(crate) const NUMBER_SIGNS: WordList = WordList("# №");
/// How pandas starts the name of a column that has none.
pub(crate) const UNNAMED: &str = "Unnamed: ";

// The stems of labels such as `J1`, besides the words above.

pub(crate) const JOB_STEMS: WordList = WordList("j");
pub(crate) const MACHINE_STEMS: WordList = WordList("m mc mach");
pub(crate) const FACTORY_STEMS: WordList = WordList("f");

// Words that only qualify another, as in `Job no.` and `Best case time`.

pub(crate) const IDENTIFYING: WordList = WordList("id name no nr num number index code ref");
pub(crate) const COUNTING: WordList = WordList("number of");
pub(crate) const TIMING: WordList =
    WordList("time times duration processing case estimate est value most in t p");
pub(crate) const BEFORE_UNIT: WordList = WordList("time in");
pub(crate) const UNITS: WordList =
    WordList("h hr hrs hour hours min mins minute minutes s sec secs seconds d day days");

// Units of time, and what a time is for.

pub(crate) const SECONDS: WordList =
    WordList("s sec secs seconds sek sekunden secondes segundos secondi seg 秒 с сек");
pub(crate) const MINUTES: WordList = WordList(
    "m min mins mn minute minutes minuten minutos minuti minut minuty 分 分钟 분 мин минут",
);
pub(crate) const HOURS: WordList = WordList(
    "h hr hrs hour hours std stunde stunden heure heures hora horas ora ore uur godz godziny 小时 \
     時間 시간 ч час часа часов часы",
);
pub(crate) const DAYS: WordList =
    WordList("d day days tag tage jour jours día días dia dias giorni dagen dni 天 дн дней");
/// After a name and outside brackets, these mean something else as often.
pub(crate) const UNITS_ONLY_IN_BRACKETS: WordList = WordList("s d с std tag day ore ora 時間 시간");
/// Formats in a header, and the unit of their first part.
pub(crate) const CLOCKS: [(&str, Unit); 2] = [("h:m", Unit::Hours), ("m:s", Unit::Minutes)];
pub(crate) const RANGE_SIGNS: [&str; 10] = [
    "...", "..", "-", "–", "—", "~", " to ", " bis ", " à ", " a ",
];
pub(crate) const PER: WordList = WordList("per pro je par por al na");
pub(crate) const PIECES: WordList = WordList(
    "pc pcs pce piece pieces unit units part parts item items ea u ud uds un st stk stck stück \
     pièce pièces unité pieza piezas pza unidad peça pezzo pezzi pz szt sztukę stuk 件 个 個 шт",
);
pub(crate) const EACH: WordList = WordList("each apiece stückzeit unitaire unitario");
/// In place of a time: the job does not visit the machine.
pub(crate) const NO_TIME: WordList = WordList("- -- --- – — n/a n.a. na none");
/// Above the two families in a list of changeovers.
pub(crate) const FAMILY_BEFORE: WordList = WordList("from before previous von de desde da van");
pub(crate) const FAMILY_AFTER: WordList = WordList("to after next nach auf vers à hacia para naar");
/// In place of a site.
pub(crate) const ANYWHERE: WordList =
    WordList("* - – any all both either alle beide egal tous todos todas tutti");
pub(crate) const YES: WordList =
    WordList("x y yes true 1 ja j wahr oui vrai sí si sim tak да 是 ✓ ✔");
pub(crate) const NO: WordList =
    WordList("- – n no false 0 nein falsch non faux não nie nee нет 否");

// Best, usual and worst.

pub(crate) const BEST: WordList = WordList(
    "best min minimum optimistic opt low lower lo lowest shortest fastest early earliest \
     optimistisch optimiste optimista 最短 最小 乐观 мин",
);
pub(crate) const USUAL: WordList = WordList(
    "usual mode modal likely mostlikely ml typical normal nominal expected mid middle medium \
     median peak realistic probable mean avg average wahrscheinlich üblich 最可能 通常",
);
pub(crate) const WORST: WordList = WordList(
    "worst max maximum pessimistic pess pes high upper hi highest longest slowest late latest \
     pessimistisch pessimiste pesimista 最长 最大 悲观 макс",
);

// Totals.

pub(crate) const TOTALS: WordList = WordList(
    "total totals sum subtotal average avg mean gesamt summe suma somme totale totaal razem \
     合计 总计 合計 합계 итого всего σ ∑",
);
pub(crate) const BESIDE_TOTAL: WordList =
    WordList("grand sub all of per job jobs machine machines work load row column");

// Captions in benchmark text.

pub(crate) const SIZE_JOBS: WordList = WordList("n jobs njobs");
pub(crate) const SIZE_MACHINES: WordList = WordList("m machines nmachines stages");
pub(crate) const SIZE_FACTORIES: WordList = WordList(
    "f factories nfactories sites plants werke standorte fabriken usines plantas fábricas stabilimenti",
);
pub(crate) const SEED_OR_BOUND: WordList = WordList("seed bound ub lb");
/// Before these, `n` only means "the number of".
pub(crate) const COUNTED: WordList = WordList("jobs machines factories");
pub(crate) const BESIDE_SIZE: WordList =
    WordList("number of nb no num and the initial upper lower count x anzahl nombre número de");
pub(crate) const BEFORE_INSTANCE_NAME: WordList = WordList("instance name problem");
pub(crate) const TIMES_SECTION: WordList = WordList(
    "processing process proc processingtimes duration durations operation operations p pt pij \
     seconds minutes hours",
);
pub(crate) const DUE_SECTION: WordList =
    WordList("due duedate duedates deadline deadlines dd d dj");
pub(crate) const WEIGHT_SECTION: WordList = WordList("weight weights tardinessweights w wj");
pub(crate) const RELEASE_SECTION: WordList = WordList(
    "release releases releasedate releasedates releasetimes arrival arrivals earlieststart \
     earlieststarts heads r rj",
);
pub(crate) const READY_SECTION: WordList = WordList("ready readytimes");
pub(crate) const SETUP_SECTION: WordList = WordList(
    "setup setups setuptime setuptimes ssd sdst changeover changeovers sequencedependent s sij sijk",
);
pub(crate) const RELDUE_SECTION: WordList = WordList("reldue");
/// Captions of what others have found, or of where a file comes from: no part of the problem.
pub(crate) const RESULT_SECTION: WordList = WordList(
    "lb ub bound bounds lowerbound upperbound bks bestknown optimal optimum opt solution sequence \
     permutation makespan cmax seed version year",
);
/// These may stand in such a caption, and in no other.
pub(crate) const BESIDE_RESULT: WordList =
    WordList("best known found initial random total weighted flow flowtime tardiness objective");
/// These may stand in any caption.
pub(crate) const BESIDE_CAPTION: WordList = WordList(
    "the of for on by per each and x time times date dates value values section matrix matrices \
     list data in row rows column columns",
);
/// What would change a plan, and cannot be passed over in a short line.
pub(crate) const CONSTRAINTS: WordList = WordList(
    "blocking wait nowait idle noidle buffer buffers preemption preemptive hybrid parallel",
);
pub(crate) const TAILLARD_CAPTION: &str = "number of jobs, number of machines";

// Schedules and timetables.

pub(crate) const ASSIGNED_FACTORY: WordList =
    WordList("f assignedfactory factoryassignment assignedto workshop location");
/// What stands in a factory's cell when none was chosen.
pub(crate) const NO_FACTORY: WordList =
    WordList("n/a n.a. #n/a #ref! #value! - -- – — ? ?? tbd tba none null nan unassigned");
pub(crate) const FACTORY_NAME: [&str; 2] = ["factory", "name"];
pub(crate) const ORDER: WordList = WordList("position pos sequence seq order queue reihenfolge");
/// These may give the order, or only say how urgent a job is.
pub(crate) const RANKING: WordList = WordList("priority prio rank ranking turn");
pub(crate) const START: WordList = WordList("start begin");
pub(crate) const FINISH: WordList = WordList("finish end completion");
pub(crate) const BESIDE_ORDER: WordList =
    WordList("run processing in within the factory plant line planned scheduled time");
/// The first word of a timetable's column of starts.
pub(crate) const TIMETABLE_START: WordList = WordList("start");
pub(crate) const USUAL_START: [&str; 2] = ["start", "usual"];

// Dates.

pub(crate) const WEEKDAYS: [&str; 7] = [
    "monday",
    "tuesday",
    "wednesday",
    "thursday",
    "friday",
    "saturday",
    "sunday",
];

// What this crate writes.

pub(crate) const INSTANCE_HEADER: &str = "job,machine,best,usual,worst";
pub(crate) const TIMETABLE_HEADER: &str = "job,factory,machine,start_best,start_usual,start_worst,\
                                           finish_best,finish_usual,finish_worst,position";
/// The words by which a front's columns are found again.
pub(crate) const FRONT_MAKESPAN: &str = "makespan";
pub(crate) const FRONT_FLOW_TIME: &str = "flowtime";
pub(crate) const FRONT_MARKS: &str = "marks";
pub(crate) const FRONT_FACTORY_NAMES: &str = "factorynames";
pub(crate) const FRONT_FACTORY: &str = "factory";
