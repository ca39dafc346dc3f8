//! The words in a planner's table, written as in `vocabulary`.

use super::vocabulary::WordList;

// What names a job, from the likeliest to the least.

pub(crate) const ORDER: WordList = WordList(
    "order orders wo mo of workorder ticket task tasks batch lot charge commande pedido ordine \
     zlecenie fertigungsauftrag",
);
pub(crate) const ITEM: WordList = WordList(
    "name part parts product products item items sku article teil pièce pieza artikel produkt \
     producto produit",
);
pub(crate) const INDEX: WordList =
    WordList("# № row sno srno slno serial idx index unnamed j i reference 序号 编号 番号 номер");
/// By themselves, or after what they number.
pub(crate) const NUMBERING: WordList =
    WordList("no nr nº num number id code ref nummer numéro número numero");

// What a job brings with it.

pub(crate) const QUANTITY: WordList = WordList(
    "qty quantity quantities pcs pieces count units amount lotsize batchsize demand menge anzahl \
     stück stk stückzahl losgröße quantité quantite qté qte cantidad piezas quantità qtà pezzi \
     quantidade qtd aantal antal ilość 数量 수량 количество",
);
pub(crate) const DUE: WordList = WordList(
    "due duedate deadline promised promise delivery shipdate shipby required needed requested \
     termin liefertermin lieferdatum fällig échéance livraison entrega vencimiento scadenza \
     consegna prazo leverdatum 交期 交货期 納期 납기 срок",
);
pub(crate) const RELEASE: WordList = WordList(
    "release releasedate released earliest earlieststart notbefore available ready arrival \
     materialdate freigabe verfügbar disponible disponibilité liberación rilascio",
);
pub(crate) const LATENESS_WEIGHT: WordList = WordList("w wj tardinessweight penalty gewichtung");
pub(crate) const FAMILY: WordList = WordList(
    "family colour color ral material recipe productgroup setupgroup setupfamily familie farbe \
     werkstoff famille couleur matière familia famiglia colore materiale kleur kolor 颜色 色 цвет",
);
pub(crate) const SITE: WordList = WordList(
    "site sites factory plant facility werk standort fabrik usine planta fábrica fabrica \
     stabilimento vestiging zakład 工厂 工場 завод",
);
pub(crate) const PERHAPS_SITE: WordList =
    WordList("line shop workshop location hall cell werkstatt halle atelier taller 车间 цех");
pub(crate) const SITE_NAMES: WordList =
    WordList("north south east west nord süd ost sud est ouest norte sur este oeste ovest");
pub(crate) const STATUS: WordList =
    WordList("status state zustand statut état estado stato 状态 статус");
pub(crate) const WAITING: WordList = WordList(
    "open new planned released pending waiting queued notstarted todo scheduled confirmed offen \
     neu geplant freigegeben ouvert abierto aperto",
);
pub(crate) const STARTED: WordList = WordList(
    "started running inprogress wip begun begonnen gestartet inarbeit läuft encours encurso \
     incorso",
);
pub(crate) const FINISHED: WordList = WordList(
    "finished done complete completed closed shipped delivered cancelled canceled fertig erledigt \
     abgeschlossen geliefert storniert terminé livré annulé terminado entregado finito completato",
);
pub(crate) const STATION: WordList = WordList(
    "workplace wc centre center department dept arbeitsplatz poste puesto estación centro reparto \
     werkplek stanowisko 工位",
);
pub(crate) const STEP: WordList = WordList(
    "step operation op opseq position pos sequence seq activity arbeitsgang vorgang opération \
     operación fase 工序",
);
/// These do not change what a name says.
pub(crate) const BESIDE_TOPIC: WordList =
    WordList("date dates time by on the datum am de di fecha data");

// What no plan depends on.

pub(crate) const REMARK: WordList = WordList(
    "customer client note notes comment comments remark remarks description owner planner drawing \
     revision rev length width height thickness depth diameter area volume mass temperature \
     ordered created entered printed orderdate kunde bemerkung bezeichnung auftragsdatum länge \
     breite höhe dicke durchmesser gewicht longueur largeur épaisseur poids cliente largo ancho \
     espesor peso lunghezza spessore 长度 宽度 厚度 重量 длина ширина вес",
);
pub(crate) const MONEY: WordList = WordList(
    "price cost costs value revenue margin profit preis kosten wert prix coût precio coste prezzo",
);
pub(crate) const OTHER_UNITS: WordList = WordList(
    "mm cm km µm inch inches ft m² m³ mm2 mm² kg lb lbs tonnes litres liters ml eur usd gbp \
     chf kw kwh rpm мм кг",
);
/// These count only in brackets.
pub(crate) const SHORT_OTHER_UNITS: WordList = WordList("m m2 m3 in g t l");
/// Above plain numbers, these may as well be a station or a quantity.
pub(crate) const PERHAPS_STATION: WordList = WordList("drawing part batch lot charge");
pub(crate) const CURRENCIES: [char; 4] = ['€', '$', '£', '¥'];

// What a plan could depend on, but no role takes.

pub(crate) const UNUSABLE: WordList = WordList(
    "route routing assigned ship priority prio urgent urgency rush hold blocked predecessor \
     depends progress remaining actual \
     real lead leadtime wait waiting queue buffer lag slack late operators workers scrap yield \
     efficiency oee rate speed factor capacity machines stations parallel x2 x3 x4 2x 3x 4x week \
     date makespan priorität eilig durchlaufzeit puffer woche datum maschinen priorité délai \
     prioridad plazo priorità",
);
/// The same, but only as a whole name, since a station may be called `End mill`.
pub(crate) const UNUSABLE_ALONE: WordList = WordList("start end after shift day size rank");

// The parts of a name for times.

pub(crate) const TIMING: WordList =
    WordList("time times duration durations zeit dauer czas temps durée tiempo tempo 时间 время");
pub(crate) const BESIDE_TIMING: WordList = WordList("case most in estimate t");
pub(crate) const SETUP: WordList = WordList(
    "setup setups changeover makeready rüsten rüstzeit rüst ruestzeit réglage ajuste attrezzaggio \
     omsteltijd przezbrojenie 准备时间 段取 段取り наладка",
);
pub(crate) const RUN: WordList = WordList(
    "run runtime cycle processing process proc bearbeitung bearbeitungszeit laufzeit stückzeit \
     usinage proceso lavorazione ciclo 加工时间",
);

// Rows and worksheets that hold no jobs.

pub(crate) const PERHAPS_NO_JOB: WordList = WordList(
    "min max minimum maximum median load operators workers oee efficiency yield makespan priority",
);
pub(crate) const CAPACITY: WordList = WordList(
    "available availability capacity utilisation utilization workload kapazität \
     verfügbare auslastung capacité capacidad capacità 产能",
);
pub(crate) const BESIDE_CAPACITY: WordList =
    WordList("per a of max load time week weekly daily shift pro");
pub(crate) const FOOTNOTE: WordList = WordList("page note notes printed source end seite stand");
pub(crate) const OTHER_SHEET: WordList = WordList(
    "machines resources workcentres workcenters capacity calendar shifts holidays settings \
     parameter parameters config customers prices lookup lists legend readme notes cover info \
     kalender einstellungen kunden paramètres",
);

/// Above numbers, these are surely moments. `Delivery` or `Ready` may as well be a station.
pub(crate) const SURE_MOMENT: WordList =
    WordList("due duedate deadline promised d dd dj release releasedate earliest r rj");
/// In place of a time that is not known yet.
pub(crate) const PENDING: WordList = WordList("? ?? tbd tbc tba nan inf");
pub(crate) const TOTAL: WordList = WordList("total totals subtotal sum summe gesamt zwischensumme");
