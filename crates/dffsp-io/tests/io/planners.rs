//! Sheets as planners and order systems have them: each is read rightly, or refused at its cause.

use crate::shop_files::read_proposal;
use crate::support::{cell, details, parse, times};

/// A sheet, its times, and its jobs.
#[rustfmt::skip]
const READ: &[(&str, &str, &str)] = &[
    ("Work order,Customer,Laser,Bend,Powder coat,Remarks\nWO-101,Acme,35,20,45,\nWO-102,Bolt Ltd,50,,45,call first\nWO-103,Acme,15,10,30,\n", "35 20 45; 50 - 45; 15 10 30", "WO-101; WO-102; WO-103"),
    ("Fertigungsplan KW 12;;;\r\n;;;\r\nAuftrag;Sägen [h];Fräsen [h];Bemerkung\r\nA-17;1,5;2,25;eilig\r\nA-18;0,75;3;\r\nSumme;2,25;5,25;\r\n", "1.5 2.25; 0.75 3", "A-17; A-18"),
    ("JOB\tPRINT\tLAMINATE\tDIE CUT\nFlyer\t40\t0\t15\nBox\t90\t60\t45\n\n\nLabel\t25\t20\t30\n", "40 0 15; 90 60 45; 25 20 30", "Flyer; Box; Label"),
    ("Order No,Description,Qty,Turn (min/pc),Mill (min/pc),Unit price\n5001,Shaft,20,3,1.5,12.50\n5002,Flange,8,5,4,31.00\n", "60 30; 40 32", "5001; 5002"),
    ("Order,Op,Work center,Setup hrs,Run hrs\nM100,10,SAW,0.25,1\nM100,20,LATHE,0.5,3\nM100,30,GRIND,0.5,2\nM101,10,SAW,0.25,0.5\nM101,20,GRIND,0.5,1\n", "1.25 3.5 2.5; 0.75 - 1.5", "M100; M101"),
    ("OF;Article;Découpe (min);Pliage (min);Soudure (min);Client\nOF-1;Capot;12;8;30;Martin SA\nOF-2;Capot;24;16;60;Roux SARL\n", "12 8 30; 24 16 60", "OF-1; OF-2"),
    ("Part,Stamp (pcs/hr),Deburr (pcs/hr),Order qty\nClip,600,300,1200\nHinge,200,100,500\n", "2 4; 2.5 5", "Clip; Hinge"),
    ("Job,Prep,,,Cure,,\n,Optimistic,Most likely,Pessimistic,Optimistic,Most likely,Pessimistic\nHull,4,5,8,10,12,16\nDeck,2,3,5,6,8,9\n", "4/5/8 10/12/16; 2/3/5 6/8/9", "Hull; Deck"),
    ("Job,Wash,Dry,Iron\n,min,min,min\nHotel A,45,30,60\nHotel B,45,40,90\nTOTAL,90,70,150\n", "45 30 60; 45 40 90", "Hotel A; Hotel B"),
    ("Job,Cut (h),Weld (h),Total (h),Cost\nGate,2,3,5,400\nRail,4,1,5,380\n", "2 3; 4 1", "Gate; Rail"),
    ("Job,Cut,Glue\nGate,2,1\nRail,4,300\nPost,3,400\n", "2 1; 4 300; 3 400", "Gate; Rail; Post"),
    ("Job,Cut,Weld,Due\nGate,2,3,8\nRail,4,1,12\n", "2 3; 4 1", "Gate due 8; Rail due 12"),
    ("Job,Cut,Weld,Earliest start\nGate,2,3,0\nRail,4,1,6\n", "2 3; 4 1", "Gate; Rail from 6"),
    ("Station,Gate,Rail,Post\nCut,2,4,1\nWeld,3,1,2\n", "2 3; 4 1; 1 2", "Gate; Rail; Post"),
    ("Ticket,Strip,Prime,Spray\nT1,0:45,1:00,1:30\nT2,1:15,0:30,2:00\n", "0.75 1 1.5; 1.25 0.5 2", "T1; T2"),
    ("Job,Cut,Weld\nGate,45 min,2 h\nRail,30 min,1h30\n", "45 120; 30 90", "Gate; Rail"),
    ("Report: Open jobs\nPrinted by planning on 3 Feb 2027\n\nJob,Saw,Plane,Sand\nTable,30,45,60\nChair,20,15,40\n\nPage 1 of 1\n", "30 45 60; 20 15 40", "Table; Chair"),
    ("Job,Saw,Plane\nTable,30,45\nChair,20,15\nCapacity per day,480,480\n", "30 45; 20 15", "Table; Chair"),
    ("job_id,machine_id,processing_time,due_date\n1,1,5,20\n1,2,7,20\n2,1,3,15\n2,2,4,15\n", "5 7; 3 4", "1 due 20; 2 due 15"),
    ("Order,Plant,Cut,Weld\nA,Leeds,2,3\nB,York,4,1\nC,Leeds,1,1\n", "2 3; 4 1; 1 1", "A at [0]; B at [1]; C at [0]"),
    ("Order,Cut,Weld,Length mm,Weight kg\nA,20,30,2400,85\nB,40,10,1200,40\n", "20 30; 40 10", "A; B"),
    ("Order,Cut,Weld,Ref\nA,20,30,884213\nB,40,10,884377\n", "20 30; 40 10", "A; B"),
    ("Job,Cut setup (min),Cut run (min/pc),Weld setup (min),Weld run (min/pc),Quantity\nGate,15,2,20,5,10\nRail,15,1,10,2,40\n", "35 70; 55 90", "Gate; Rail"),
    ("Nr.,Job,Cut,Weld\n1,Gate,2,3\n2,Rail,4,1\n3,Post,1,1\n", "2 3; 4 1; 1 1", "Gate; Rail; Post"),
    ("Job,Machine,Hours\nGate,Cut,2\n,Weld,3\nRail,cut,4\n,WELD,1\n", "2 3; 4 1", "Gate; Rail"),
    ("Job,Colour,Prime (h),Top coat (h)\nGate,RAL 9005,1,2\nRail,RAL 7016,1.5,2\n", "1 2; 1.5 2", "Gate; Rail"),
    ("Prod. order,Item,Saw (min),Plant\n4100230,Desk,60,Main\n4100231,Desk,600,East\n4100232,Shelf,20,\n", "60; 600; 20", "4100230 at [0]; 4100231 at [1]; 4100232"),
    ("Order,Item,Cut\n7,Gate,1\n7,Rail,2\n8,Gate,3\n", "1; 2; 3", "7 Gate; 7 Rail; 8 Gate"),
    ("Product,Cut\nGate,2\nGate,2\nGate (2),1\n", "2; 2; 1", "Gate; Gate (3); Gate (2)"),
    ("Job,Qty,Cut (h/100 pcs),Weld (h/100 pcs)\nGate,500,2,3\n", "10 15", "Gate"),
    ("Job,Qty,Fill (min/pc)\nCaps,\"1,000,000\",0.01\n", "10000", "Caps"),
    ("Auftrag,Menge,Cut (min/Stk),Weld min pro Stück\nGate,10,2,3\n", "20 30", "Gate"),
    ("Job,Qty,Machine,Setup (h),Run (min/pc)\nA,10,Cut,1,2\n,,Weld,0,3\n", "80 30", "A"),
    ("Job,Cut,Release,Status\nGate,2,100,open\nRail,4,0,done\nCage,1,0,cancelled\n", "2", "Gate from 100"),
    ("job,p_j,r_j,d_j,w\n1,40,12,90,2\n", "40", "1 from 12 due 90 x2"),
    ("wono,machineno,duration\nP1,C10,3\nP1,C20,5\nP2,C20,2\n", "3 5; - 2", "P1; P2"),
    ("Job,Cut\nGate,2\nSubtotal,2\nPost,1\nSubtotal 2,1\n", "2; 1", "Gate; Post"),
    ("Job,Cut\nA,1\nD,2\nR,4\nW,1\nRush,3\nStage,2\n", "1; 2; 4; 1; 3; 2", "A; D; R; W; Rush; Stage"),
    ("\"Job\", \"Material\", \"Time on M1\"\n\"A\", 304, \"2\"\n", "2", "A"),
    ("Job,A,B,C,D\nGate,1,2,3,4\n", "1 2 3 4", "Gate"),
    ("Job,Saw 300 mm,Cut to length (min),High gloss (min),Test run (min)\n,min\nA,1,2,3,4\n", "1 2 3 4", "A"),
    ("Job,Cut (min),Due (h),Weight (kg)\nA,1,2,70\n", "1", "A due 120"),
    ("Machine,A,B\nCut,1,1\nWeld,1,2\nDue,9,8\n", "1 1; 1 2", "A due 9; B due 8"),
    ("Auftrag;Cut [Min.];Weld in Stunden\nGate;30;1,5\n", "30 90", "Gate"),
    ("Job,Cut/min,Weld_hrs\nGate,30,2\n", "30 120", "Gate"),
    ("Job,Cut,Weld\nUnit,min,h\nGate,30,2\n", "30 120", "Gate"),
    ("Job,Station,Time,UoM\nGate,Cut,30,min\nGate,Weld,2,Std\n", "30 120", "Gate"),
    ("All times in minutes\nJob,Cut,Weld (h)\nGate,30,2\n", "30 120", "Gate"),
    ("Job,Cut (mm:ss)\nA,1:30\n", "1.5", "A"),
    ("Job,Set-up Cut,Cut,Set-up Weld,Weld\nGate,0.5,2,,3\n", "2.5 3", "Gate"),
    (",Cut,,Weld,\nJob,Réglage (h),Temps (h),Réglage (h),Temps (h)\nGate,0.5,2,0.25,3\n", "2.5 3.25", "Gate"),
    ("Auftrag,Arbeitsplatz,Rüstzeit,Bearbeitungszeit\nA,Cut,0.5,2\n", "2.5", "A"),
    ("Job,North,,South,\n,Cut,Weld,Cut,Weld\nGate,1,2,4,5\n", "1 2 | 4 5", "Gate"),
    ("Job,Site,Cut\nA,North,1\nB,\"North, South\",2\nC,north,3\nD,any,4\nE,R&D,5\n", "1; 2; 3; 4; 5", "A at [0]; B at [0, 1]; C at [0]; D; E at [2]"),
    ("Job,Cut,Weld\nA,2-3,3 to 5\n", "2/2.5/3 3/4/5", "A"),
    ("Job,Cut min,Cut max\nA,2,3\n", "2/2.5/3", "A"),
    ("Order,Op,Station,Time\nRail,20,Weld,2\nRail,10,Cut,1\nGate,10,Cut,2\nGate,20,Drill,1\nGate,30,Weld,3\n", "1 - 2; 2 1 3", "Rail; Gate"),
];

/// A sheet, and the cell or line at which it is refused.
#[rustfmt::skip]
const REFUSED: &[(&str, &str)] = &[
    ("Job,Mix,Bake,Pack,Ship date\nRye,20,55,10,2027-02-03\nSpelt,25,50,10,2027-02-04\n", "E1"),
    ("Batch,Product,Litres,Blend (h),Fill (h)\nB1,Shampoo,2000,3,5\nB2,Shampoo,1000,2,2.5\nB3,Soap,500,1,2\n", "C1"),
    ("Pedido;Cantidad;Corte;Costura;Plancha\nP1;120;2;6;1\nP2;40;3;7;1\n", "B1"),
    ("Job,Cut,Sew,On hold\nShirt,2,5,\nCoat,4,9,yes\nVest,1,3,\n", "D1"),
    ("Job,Cut,Weld,% complete\nGate,2,3,50%\nRail,4,1,0%\n", "D1"),
    ("Job,Cut,Weld,Priority\nGate,2,3,High\nRail,4,1,Low\n", "D1"),
    ("Sales order,Line,Item,Cut (min),Pack (min)\n7001,1,Door,30,5\n7001,2,Frame,20,5\n7002,1,Door,30,5\n", "B1"),
    ("Job,Cut (h),Weld (h),Operators\nGate,2,3,2\nRail,4,1,1\n", "D1"),
    ("Job,Saw,Plane\nWeek 5,,\nTable,30,45\nChair,20,15\nWeek 6,,\nShelf,10,10\n", "B2"),
    ("Job,Saw,Plane\nNo. of machines,2,1\nTable,30,45\nChair,20,15\n", "2"),
    ("AUFNR;VORNR;ARBPL;VGW01;VGW02;MGVRG\n1000123;0010;SAEGE;15;2;100\n1000123;0020;BOHR;10;1;100\n1000124;0010;SAEGE;15;3;50\n", "C1"),
    ("Manufacturing Order,Work Center,Expected Duration,Real Duration,Status\nMO/001,Drill,60,0,Ready\nMO/001,Assembly,120,0,Waiting\nMO/002,Drill,30,35,Finished\nMO/002,Assembly,90,0,Ready\n", "D1"),
    ("Job,Cut planned,Cut actual,Weld planned,Weld actual\nGate,2,2.5,3,4\nRail,4,3.5,1,1\n", "C1"),
    ("Ordine;Taglio (min);Piega (min);Pezzi;Consegna\nO1;3;2;50;12/03/2027\nO2;4;1;20;15/03/2027\n", "D1"),
    ("Job,Cut,Weld\nGate,2,3\nRail,tbc,1\n", "B3"),
    ("Job,Cut,Weld,After\nFrame,2,3,\nDoor,4,1,Frame\n", "D1"),
    ("\"Job\",\"Oven\",\"Cool\",\"Notes\"\n\"Tray 1, large\",\"1,200\",\"300\",\"said \"\"soon\"\"\"\n\"Tray 2\",\"900\",\"300\",\"\"\n", "B2"),
    ("Job,Cut,Weld\nGate,2,3\nRail,4,1\nTotal North,6,4\nPost,1,1\nBeam,2,2\nTotal South,3,3\nGrand total,9,7\n", "4"),
    ("Zlecenie;Cięcie [min];Gięcie [min];Ilość\nZ1;4;2;100\nZ2;6;3;20\n", "D1"),
    ("Job,Line 1,Line 2,Days late\nGate,2,3,0\nRail,4,1,5\n", "D1"),
    ("Job,Cut,Weld,Rush\nGate,2,3,x\nRail,4,1,\n", "D1"),
    ("Job,Cut (min),Weld (min),Scrap %\nGate,20,30,2\nRail,40,10,5\n", "D1"),
    ("Job,Qty,Cut (min)\nGate,100,2\n", "B1"),
    ("Job,Cut (units/h)\nGate,60\n", "B1"),
    ("Job,Length,Cut (min/m)\nGate,4,60\n", "C1"),
    ("Narudzba,Komada,Trajanje,Rok\nN-1,600,12,2\nN-2,150,8,1\n", "B1"),
    ("Job,Cut,Due,Weight\nGate,2,5,850\n", "D1"),
    ("Job,Cut,Due\nA,1,46083\n", "C1"),
    ("Job,Cut,Toimitus\nA,1,4-Jan\n", "C1"),
    ("Job,Cut,Status\nA,1,held\n", "C1"),
    ("Job,Cut\nMax,1\nTom,4\n", "2"),
    ("Job,No.,Cut\nA,12,3\nB,20,1\n", "B1"),
    ("Job,Qty (kg),Mix (h)\nA,300,1\n", "B1"),
    ("Job,Cut (h),Due (week)\nA,1,12\n", "C1"),
    ("Job,Op1 machine,Op1 time\nA,Saw,5\nB,Mill,3\n", "B1"),
    ("Job,Cut,Stato ordine\nA,1,chiuso\n", "C1"),
    ("Job,Drawing,Anneal\nA,5,3\n", "B1"),
    ("Job,Coats,Cut (h)\nA,2,1\n", "B1"),
    ("Job,M1,M2,Coats\nA,1,2,4\n", "D1"),
    ("Job,Cut (h),Dry (days)\nA,1,2\n", "C1"),
    ("Job,Cut\nA,2\nB,45 min\n", "B1"),
    ("Job,Setup,Cut\nA,1,2\n", "B1"),
    ("Job,Cut,Weld,,Shift hours,8\nGate,2,3,,Sites,2\nRail,1,2,,,\n", "E1"),
    ("Job,Cut,Weld\nGate,2,3\nOEE,85%,70%\n", "3"),
    ("Batch size,50\nJob,Cut,Weld\nGate,2,3\n", "1"),
    ("Job,Machine,Time\nA,Cut,1\nB,CUT.,1\n", "B1"),
    ("Job,Customer,Cut,Plant\nDesk,Acme,60,Main\nDesk,Bolt,600,East\n", "B3"),
];

#[test]
fn these_are_read_rightly() {
    let wrong = READ.iter().filter_map(|&(sheet, own_times, jobs)| {
        let found =
            parse(sheet).map(|reading| [times(&reading.instance), details(&reading.instance)]);
        (found != Ok([own_times, jobs].map(String::from))).then(|| format!("{sheet:?}: {found:?}"))
    });
    assert_eq!(Vec::from_iter(wrong), [""; 0]);
}

#[test]
fn these_are_refused_at_their_cause() {
    let wrong = REFUSED.iter().filter_map(|&(sheet, place)| {
        let found = parse(sheet).map(|reading| times(&reading.instance));
        (!found.as_ref().is_err_and(|error| cell(error) == place))
            .then(|| format!("{sheet:?}: {found:?}"))
    });
    assert_eq!(Vec::from_iter(wrong), [""; 0]);
}

#[test]
fn the_proposal_is_the_same_guess() {
    // For a 0, it proposes that the job does not go there.
    for &(sheet, own_times, _) in READ.iter().filter(|(sheet, ..)| !sheet.contains("\t0\t")) {
        assert_eq!(
            times(&read_proposal(sheet.as_bytes()).instance),
            own_times,
            "{sheet:?}"
        );
    }
}
