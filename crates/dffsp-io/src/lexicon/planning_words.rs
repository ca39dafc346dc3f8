//! The words for what planners keep beside processing times, written as in `vocabulary`.

use super::vocabulary::WordList;

// A list for each `Topic`.

pub(crate) const DUE: WordList = WordList(
    "due deadline promised promise deliverydate shipdate required needed requested termin \
     liefertermin lieferdatum endtermin wunschtermin fällig fälligkeit échéance echeance \
     datedelivraison datelimite fechadeentrega fechaentrega fechalímite vencimiento scadenza \
     dataconsegna datadiconsegna prazo leverdatum 交期 交货期 納期 납기 срок",
);
pub(crate) const RELEASE: WordList = WordList(
    "release released earlieststart notbefore available availablefrom arrival materialready \
     materialdate freigabe frühesterstart verfügbar disponible disponibilité liberación rilascio",
);
pub(crate) const WEIGHT: WordList = WordList("weight weights tardinessweight penalty gewichtung");
pub(crate) const QUANTITY: WordList = WordList(
    "qty quantity quantities pcs pieces count lotsize batchsize menge anzahl stück stk stückzahl \
     losgröße losgrösse quantité quantite qté qte cantidad cant piezas quantità qtà pezzi \
     quantidade qtd aantal antal ilość 数量 수량 количество",
);
pub(crate) const FAMILY: WordList = WordList(
    "family colour color ral material recipe productgroup setupgroup setupfamily familie farbe \
     werkstoff famille couleur matière familia famiglia colore materiale cor kleur kolor 颜色 色 цвет",
);
pub(crate) const SITE: WordList = WordList(
    "site sites factory plant facility workshop location werk standort werkstatt halle fabrik usine \
     atelier planta fábrica fabrica taller sede stabilimento vestiging zakład 工厂 车间 工場 завод цех",
);
pub(crate) const STATUS: WordList =
    WordList("status state zustand statut état estado stato 状态 статус");
pub(crate) const STARTED: WordList = WordList(
    "started running inprogress wip begun active begonnen gestartet inarbeit läuft encours \
     commencé encurso iniciado incorso",
);
pub(crate) const FINISHED: WordList = WordList(
    "finished done complete completed closed shipped delivered cancelled canceled fertig erledigt \
     abgeschlossen geliefert storniert terminé livré annulé terminado entregado finito completato",
);
pub(crate) const ATTRIBUTE: WordList = WordList(
    "length width height thickness depth diameter area volume mass leadtime buffer capacity revenue \
     margin revision rev year month temperature länge breite höhe dicke stärke tiefe durchmesser \
     fläche gewicht durchlaufzeit lieferzeit puffer kapazität preis kosten kunde priorität woche kw \
     longueur largeur hauteur épaisseur diamètre poids prix coût priorité délai semaine longitud \
     largo ancho altura espesor grosor diámetro peso precio coste prioridad cliente plazo lunghezza \
     larghezza altezza spessore prezzo priorità lengte breedte dikte długość szerokość grubość 长度 \
     宽度 厚度 重量 длина ширина толщина вес",
);
pub(crate) const BESIDE_TOPIC: WordList =
    WordList("date dates time by on order job part planned paint datum am ab de fecha data in");
/// The last word of a name such as `Drawing no.`, and the end of one such as `Zeichnungsnr`.
pub(crate) const NUMBERING: WordList =
    WordList("no nr nº num number id code ref nummer numéro número");
pub(crate) const NUMBERING_ENDS: [&str; 2] = ["nummer", "nr"];
pub(crate) const OTHER_UNITS: WordList = WordList(
    "mm cm km µm inch inches ft m2 m² m3 m³ mm2 mm² kg lb lbs ton tons tonnes litres liters ml € $ £ ¥ \
     eur usd gbp chf % °c °f kw kwh bar rpm pcs stk weeks pcs/h pcs/hr pcs/min parts/h stk/h мм кг",
);
/// A column with one of these is read as times, but with a note.
pub(crate) const DOUBTFUL: WordList = WordList(
    "drawing dwg zeichnung dessin plano disegno tekening rysunek lead wait waiting queue slack gauge \
     size grade class type category group version tool operator operators workers people shift bay \
     rack bin zone rate speed value amount index level score factor holes layers sheets number \
     hall end actual",
);
/// Alone in brackets, these are more often a length, a mass or a volume than a time.
pub(crate) const SHORT_OTHER_UNITS: WordList = WordList("m in g t l");
pub(crate) const MEASURE_SIGNS: [char; 8] = ['€', '$', '£', '¥', '%', '°', 'Ø', '⌀'];
/// Before a date, these say that it lies behind the planner.
pub(crate) const PAST_DATE: WordList = WordList(
    "order ordered created entered received printed start auftragsdatum bestelldatum erstellt commande pedido",
);

// An operation's parts.

pub(crate) const SETUP: WordList = WordList(
    "setup setups setuptime changeover makeready prep preparation rüsten rüstzeit rüst ruesten \
     ruestzeit réglage reglage préparation miseenroute preparación preparacion ajuste attrezzaggio \
     preparazione preparação omstellen omsteltijd insteltijd przezbrojenie 准备 准备时间 段取 段取り наладка",
);
pub(crate) const RUN: WordList = WordList(
    "run running runtime cycle processing process proc operation bearbeitung bearbeiten \
     bearbeitungszeit laufzeit stückzeit fertigung exécution usinage opération ejecución proceso \
     operación lavorazione ciclo 加工 加工时间",
);
pub(crate) const BESIDE_PART: WordList =
    WordList("time times zeit temps tiempo tempo de di of for");

// Rows that are no jobs.

pub(crate) const CAPACITY: WordList = WordList(
    "available availability capacity capacities utilisation utilization efficiency workload shifts \
     operators workers staff hourly kapazität verfügbar verfügbare auslastung schichten stundensatz \
     capacité disponible disponibles capacidad capacità disponibili capacidade capaciteit \
     beschikbare dostępne 产能 可用工时 мощность",
);
pub(crate) const BESIDE_CAPACITY: WordList = WordList(
    "per a of in the machine station total max free time rate cost week weekly daily month shift pro \
     je woche zeit temps par semaine de tiempo por semana uren",
);
/// These start a label such as `Max load`.
pub(crate) const BEFORE_CAPACITY: WordList = WordList("max maximum free shift weekly daily");
pub(crate) const MACHINES: WordList =
    WordList("machines stations parallel maschinen máquinas maquinas macchine postes maszyny");
pub(crate) const BESIDE_COUNT: WordList = WordList(
    "no nr number of count qty per in identical available anzahl der parallele nombre nb de número numero n",
);

// Other parts of a workbook or a header.

pub(crate) const SITE_NAMES: WordList =
    WordList("north south east west nord süd ost sud est ouest norte sur este oeste ovest");
/// In a table whose jobs repeat, these head the machine.
pub(crate) const STATION: WordList = WordList(
    "workplace wc centre center department dept activity operation arbeitsplatz arbeitsgang vorgang \
     poste opération puesto estación operación centro reparto fase werkplek stanowisko 工序 工位",
);
/// In a title, beside a unit.
pub(crate) const UNIT_CAPTION: WordList = WordList(
    "time times duration durations unit units zeit zeiten einheit temps unité tiempo tiempos unidad tempi",
);
pub(crate) const BEFORE_CAPTION: WordList =
    WordList("all processing process run cycle operation standard alle");
/// The names of worksheets that hold something other than the jobs' times.
pub(crate) const OTHER_SHEET: WordList = WordList(
    "resources workcentres workcenters capacity calendar shifts holidays settings parameters config \
     setups changeovers customers prices lookup lists legend readme ressourcen arbeitsplätze \
     kapazität kalender einstellungen rüstzeiten kunden ressources paramètres recursos",
);
