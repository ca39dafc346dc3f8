//! CSV and TSV.

use dffsp_io::{ErrorKind, InstanceReader, NoteKind, Place, RowKind};

use crate::support::{CRISP, FUZZY, all_give, cell, details, note_kinds, parse, times};

pub(crate) const CRISP_SAMPLES: &[&str] = &[
    "5,9,4\n8,3,7\n6,2,11\n12,10,1\n",
    "Job,Cut,Weld,Paint\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n",
    "Gate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n",
    "Job;Cut;Weld;Paint\nGate;5;9;4\nRail;8;3;7\nStair;6;2;11\nRamp;12;10;1\n",
    "Job\tCut\tWeld\tPaint\nGate\t5\t9\t4\nRail\t8\t3\t7\nStair\t6\t2\t11\nRamp\t12\t10\t1\n",
    "Job | Cut | Weld | Paint\nGate | 5 | 9 | 4\nRail | 8 | 3 | 7\nStair | 6 | 2 | 11\nRamp | 12 | 10 | 1\n",
    "sep=;\nJob;Cut;Weld;Paint\nGate;5;9;4\nRail;8;3;7\nStair;6;2;11\nRamp;12;10;1\n",
    "5\t9\t4\n8\t3\t7\n6\t2\t11\n12\t10\t1\n",
    "M1,M2,M3\n5,9,4\n8,3,7\n6,2,11\n12,10,1\n",
    "Cut,Weld,Paint\n5,9,4\n8,3,7\n6,2,11\n12,10,1\n",
    "Zadanie,M1,M2,M3\n1,5,9,4\n2,8,3,7\n3,6,2,11\n4,12,10,1\n",
    "Zlecenie,Cut,Weld,Paint\n1,5,9,4\n2,8,3,7\n3,6,2,11\n4,12,10,1\n",
    "Ordine,Cut,Weld,Paint\n4007,5,9,4\n4107,8,3,7\n4207,6,2,11\n4307,12,10,1\n",
    "Ordine,M1,M2,M3\n7,5,9,4\n3,8,3,7\n9,6,2,11\n4,12,10,1\n",
    "Job ID,Cut,Weld,Paint\n7,5,9,4\n3,8,3,7\n9,6,2,11\n4,12,10,1\n",
    ",0,1,2\n0,5,9,4\n1,8,3,7\n2,6,2,11\n3,12,10,1\n",
    "0,1,2\n5,9,4\n8,3,7\n6,2,11\n12,10,1\n",
    "Job,1,2,3\n1,5,9,4\n2,8,3,7\n3,6,2,11\n4,12,10,1\n",
    "Job,10,20,30\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n",
    ",M1,M2,M3\nJ1,5,9,4\nJ2,8,3,7\nJ3,6,2,11\nJ4,12,10,1\n",
    "#,Cut,Weld,Paint\n1,5,9,4\n2,8,3,7\n3,6,2,11\n4,12,10,1\n",
    "#,Job,Cut,Weld,Paint\n1,Gate,5,9,4\n2,Rail,8,3,7\n3,Stair,6,2,11\n4,Ramp,12,10,1\n",
    ",Job,Cut,Weld,Paint\n0,Gate,5,9,4\n1,Rail,8,3,7\n2,Stair,6,2,11\n3,Ramp,12,10,1\n",
    "Job,Cut,Weld,Paint\n#101,5,9,4\n#102,8,3,7\n#103,6,2,11\n#104,12,10,1\n",
    "Cut,Weld,Paint,Job\n5,9,4,1\n8,3,7,2\n6,2,11,3\n12,10,1,4\n",
    "Machine,J1,J2,J3,J4\nM1,5,8,6,12\nM2,9,3,2,10\nM3,4,7,11,1\n",
    "Machine,Gate,Rail,Stair,Ramp\nCut,5,8,6,12\nWeld,9,3,2,10\nPaint,4,7,11,1\n",
    "M1,5,8,6,12\nM2,9,3,2,10\nM3,4,7,11,1\n",
    ",Job 1,Job 2,Job 3,Job 4\nMachine 1,5,8,6,12\nMachine 2,9,3,2,10\nMachine 3,4,7,11,1\n",
    "Job,1,2,3,4\nM1,5,8,6,12\nM2,9,3,2,10\nM3,4,7,11,1\n",
    "Job/Machine,1,2,3\n1,5,9,4\n2,8,3,7\n3,6,2,11\n4,12,10,1\n",
    "Machine\\Job,1,2,3,4\n1,5,8,6,12\n2,9,3,2,10\n3,4,7,11,1\n",
    "Job,J1,J2,J3,J4\nM1,5,8,6,12\nM2,9,3,2,10\nM3,4,7,11,1\n",
    "Plan for week 12\n\nJob,Cut,Weld,Paint\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n",
    "Plan, week 12,,\nDate:,2024-03-01,,\nWeek,12,,\n,,,\nJob,Cut,Weld,Paint\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n",
    ",Machines,,\nJob,Cut,Weld,Paint\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n",
    "# exported, by hand\nJob,Cut,Weld,Paint\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n",
    "Plan\n5,9,4\n8,3,7\n6,2,11\n12,10,1\n",
    "Plan\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n",
    ",Job,Cut,Weld,Paint\n,Gate,5,9,4\n,Rail,8,3,7\n,Stair,6,2,11\n,Ramp,12,10,1\n",
    "Job,Cut,Weld,Paint\n,h,h,h\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n",
    "Job,Cut,Weld,Paint\n,min,min,min\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n",
    "Job,Cut (min),Weld (min),Paint (min)\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n",
    "Job,Cut,Weld,Paint\nGate,5,9,4,,\n\n,,,\nRail,8,3,7,,\n\n,,,\nStair,6,2,11,,\n\n,,,\nRamp,12,10,1,,\n\n,,,\n",
    "Job,Cut,Weld,Paint\nGate , 5 , 9 , 4\nRail , 8 , 3 , 7\nStair , 6 , 2 , 11\nRamp , 12 , 10 , 1\n",
    "Job,Cut,Weld,Paint\n12\" pipe,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n",
    "Job,Cut,Weld,Paint\nGate,5,9,4\nRail,8,3,7\nJob,Cut,Weld,Paint\nStair,6,2,11\nRamp,12,10,1\n",
    "Job,Cut,Weld,Paint\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\nTotal,31,24,23\n",
    "Job,Cut,Weld,Paint\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n\nGRAND TOTAL:,31,24,23\nAverage,7.75,6,5.75\n",
    "Job,Cut,Weld,Paint\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n,31,24,23\n",
    "Job,Cut,Weld,Paint\n1,5,9,4\n2,8,3,7\n3,6,2,11\n4,12,10,1\nSum,31,24,23\n",
    "Job,Cut,Weld,Paint\n1,5,9,4\n2,8,3,7\n3,6,2,11\n4,12,10,1\n,31,24,23\n",
    "Job,Cut,Weld,Paint\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\nTotal,,,78\n",
    "Job,Cut,Weld,Paint\nTotal,31,24,23\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n",
    "Job,Cut,Weld,Paint,Total\nGate,5,9,4,18\nRail,8,3,7,18\nStair,6,2,11,19\nRamp,12,10,1,23\n",
    "Job,Cut,Weld,Paint,Colour\nGate,5,9,4,red\nRail,8,3,7,blue\nStair,6,2,11,\nRamp,12,10,1,red\n",
    "Job,Cut,Weld,Paint\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\nSource: the planning office\n",
    "job,machine,time\n1,1,5\n1,2,9\n1,3,4\n2,1,8\n2,2,3\n2,3,7\n3,1,6\n3,2,2\n3,3,11\n4,1,12\n4,2,10\n4,3,1\n",
    "JobID,MachineID,ProcessingTime\n1,1,5\n1,2,9\n1,3,4\n2,1,8\n2,2,3\n2,3,7\n3,1,6\n3,2,2\n3,3,11\n4,1,12\n4,2,10\n4,3,1\n",
    "job_id,stage,duration (min)\n1,1,5\n1,2,9\n1,3,4\n2,1,8\n2,2,3\n2,3,7\n3,1,6\n3,2,2\n3,3,11\n4,1,12\n4,2,10\n4,3,1\n",
    "job,operation,minutes\n1,1,5\n1,2,9\n1,3,4\n2,1,8\n2,2,3\n2,3,7\n3,1,6\n3,2,2\n3,3,11\n4,1,12\n4,2,10\n4,3,1\n",
    "job,machine,time\n1,1,5\n2,1,8\n3,1,6\n4,1,12\n1,2,9\n2,2,3\n3,2,2\n4,2,10\n1,3,4\n2,3,7\n3,3,11\n4,3,1\n",
    "job,machine,time\n1,1,5\n1,2,9\n1,3,4\n2,1,8\n2,2,3\n2,3,7\n3,1,6\n3,2,2\n3,3,11\n4,1,12\n4,2,10\n4,3,1\nTotal,,78\n",
    "Job,Cut,Weld,Paint\n,-,-,-\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n",
    "# job,M1,M2,M3\n1,5,9,4\n2,8,3,7\n3,6,2,11\n4,12,10,1\n",
    "Job,Cut,Machine,Paint\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n",
    "Machine,J1,J2,J3,J4\nM1,5,8,6,12\nM2,9,3,2,10\nM3,4,7,11,1\nDue date,50,60,70,80\n",
    "| Job | Cut | Weld | Paint |\n|---|---|---|---|\n| Gate | 5 | 9 | 4 |\n| Rail | 8 | 3 | 7 |\n| Stair | 6 | 2 | 11 |\n| Ramp | 12 | 10 | 1 |\n",
];

pub(crate) const FUZZY_SAMPLES: &[&str] = &[
    "job,machine,best,usual,worst\nA,Cut,1,2,3\nA,Weld,2,3,6\nB,Cut,1,2,4\nB,Weld,2,5,8\nC,Cut,2,7,8\nC,Weld,5,8,9\n",
    "JOB,MACHINE,MIN,MODE,MAX\nA,Cut,1,2,3\nA,Weld,2,3,6\nB,Cut,1,2,4\nB,Weld,2,5,8\nC,Cut,2,7,8\nC,Weld,5,8,9\n",
    "Order,Work centre,Optimistic (h),Most likely (h),Pessimistic (h)\nA,Cut,1,2,3\nA,Weld,2,3,6\nB,Cut,1,2,4\nB,Weld,2,5,8\nC,Cut,2,7,8\nC,Weld,5,8,9\n",
    "Job name,Machine name,Best case (min),Usual case (min),Worst case (min)\nA,Cut,1,2,3\nA,Weld,2,3,6\nB,Cut,1,2,4\nB,Weld,2,5,8\nC,Cut,2,7,8\nC,Weld,5,8,9\n",
    "job,machine,t_min,t_mode,t_max\nA,Cut,1,2,3\nA,Weld,2,3,6\nB,Cut,1,2,4\nB,Weld,2,5,8\nC,Cut,2,7,8\nC,Weld,5,8,9\n",
    "job,machine,min,time,max\nA,Cut,1,2,3\nA,Weld,2,3,6\nB,Cut,1,2,4\nB,Weld,2,5,8\nC,Cut,2,7,8\nC,Weld,5,8,9\n",
    "工件,机器,最短,通常,最长\nA,Cut,1,2,3\nA,Weld,2,3,6\nB,Cut,1,2,4\nB,Weld,2,5,8\nC,Cut,2,7,8\nC,Weld,5,8,9\n",
    "worst,usual,best,machine,job\n3,2,1,Cut,A\n6,3,2,Weld,A\n4,2,1,Cut,B\n8,5,2,Weld,B\n8,7,2,Cut,C\n9,8,5,Weld,C\n",
    "id,job,machine,best,usual,worst\n1,A,Cut,1,2,3\n2,A,Weld,2,3,6\n3,B,Cut,1,2,4\n4,B,Weld,2,5,8\n5,C,Cut,2,7,8\n6,C,Weld,5,8,9\n",
    "job,machine,best,usual,worst\nA,Cut,1,2,3\n,Weld,2,3,6\nB,Cut,1,2,4\n,Weld,2,5,8\nC,Cut,2,7,8\nC,Weld,5,8,9\n",
    "job,machine,best,usual,worst\nA,Cut,1,2,3\nA,Weld,2,3,6\nB,Cut,1,2,4\nB,Weld,2,5,8\nC,Cut,2,7,8\nC,Weld,5,8,9\nTotal,,13,27,38\n",
    "job,machine,best,usual,worst\nA,Cut,1,2,3\nA,Weld,2,3,6\nA,Total,3,5,9\nB,Cut,1,2,4\nB,Weld,2,5,8\nB,Total,3,7,12\nC,Cut,2,7,8\nC,Weld,5,8,9\nC,Total,7,15,17\n",
    "job,machine,best,usual,worst\nA,Cut,1,2,3\nA,Weld,2,3,6\nB,Cut,1,2,4\nB,Weld,2,5,8\nC,Cut,2,7,8\nC,Weld,5,8,9\nTotal,Cut,4,11,15\nTotal,Weld,9,16,23\n",
    "job,step,machine,best,usual,worst\nA,2,Weld,2,3,6\nA,1,Cut,1,2,3\nB,1,Cut,1,2,4\nB,2,Weld,2,5,8\nC,1,Cut,2,7,8\nC,2,Weld,5,8,9\n",
    "job,machine,time\nA,Cut,1/2/3\nA,Weld,2/3/6\nB,Cut,1/2/4\nB,Weld,2/5/8\nC,Cut,2/7/8\nC,Weld,5/8/9\n",
    "Job,Cut,Weld\nA,\"(1, 2, 3)\",\"(2, 3, 6)\"\nB,\"(1, 2, 4)\",\"(2, 5, 8)\"\nC,\"(2, 7, 8)\",\"(5, 8, 9)\"\n",
    "Job,Cut,Weld\nA,(1, 2, 3),(2, 3, 6)\nB,(1, 2, 4),(2, 5, 8)\nC,(2, 7, 8),(5, 8, 9)\n",
    "Job,Cut,Weld\nA,\"1,2,3\",\"2,3,6\"\nB,\"1,2,4\",\"2,5,8\"\nC,\"2,7,8\",\"5,8,9\"\n",
    "Job,Cut,Weld\nA,1/2/3,2/3/6\nB,1/2/4,2/5/8\nC,2/7/8,5/8/9\n",
    "Job,Cut,Weld\nA,1 / 2 / 3,2 / 3 / 6\nB,1 / 2 / 4,2 / 5 / 8\nC,2 / 7 / 8,5 / 8 / 9\n",
    "Job,Cut,Weld\nA,1;2;3,2;3;6\nB,1;2;4,2;5;8\nC,2;7;8,5;8;9\n",
    "Job,Cut,Weld\nA,1|2|3,2|3|6\nB,1|2|4,2|5|8\nC,2|7|8,5|8|9\n",
    "Job,Cut,Weld\nA,1-2-3,2-3-6\nB,1-2-4,2-5-8\nC,2-7-8,5-8-9\n",
    "Job,Cut,Weld\nA,1 2 3,2 3 6\nB,1 2 4,2 5 8\nC,2 7 8,5 8 9\n",
    "Job;Cut;Weld\nA;[1, 2, 3];[2, 3, 6]\nB;[1, 2, 4];[2, 5, 8]\nC;[2, 7, 8];[5, 8, 9]\n",
    "Job;Cut;Weld\nA;(1; 2; 3);(2; 3; 6)\nB;(1; 2; 4);(2; 5; 8)\nC;(2; 7; 8);(5; 8; 9)\n",
    "Job;Cut;Weld\nA;1,2,3;2,3,6\nB;1,2,4;2,5,8\nC;2,7,8;5,8,9\n",
    "Job\tCut\tWeld\nA\t1, 2, 3\t2, 3, 6\nB\t1, 2, 4\t2, 5, 8\nC\t2, 7, 8\t5, 8, 9\n",
    "Job\tCut\tWeld\nA\t(1,0; 2,0; 3,0)\t(2,0; 3,0; 6,0)\nB\t(1,0; 2,0; 4,0)\t(2,0; 5,0; 8,0)\nC\t(2,0; 7,0; 8,0)\t(5,0; 8,0; 9,0)\n",
    "A,(1,2,3),(2,3,6)\nB,(1,2,4),(2,5,8)\nC,(2,7,8),(5,8,9)\n",
    "A,1/2/3,2/3/6\nB,1/2/4,2/5/8\nC,2/7/8,5/8/9\n",
    "Job,Cut best,Cut usual,Cut worst,Weld best,Weld usual,Weld worst\nA,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n",
    "job,M1_min,M1_mode,M1_max,M2_min,M2_mode,M2_max\nA,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n",
    "Job,Cut (optimistic),Cut (most likely),Cut (pessimistic),Weld (optimistic),Weld (most likely),Weld (pessimistic)\nA,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n",
    "Job,min Cut,mean Cut,max Cut,min Weld,mean Weld,max Weld\nA,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n",
    "Job,CutMin,CutMode,CutMax,WeldMin,WeldMode,WeldMax\nA,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n",
    "Job,Cut best (min),Cut usual (min),Cut worst (min),Weld best (min),Weld usual (min),Weld worst (min)\nA,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n",
    "Job,Cut,,,Weld,,\n,min,mode,max,min,mode,max\nA,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n",
    "Job,Cut min,Weld min,Cut mode,Weld mode,Cut max,Weld max\nA,1,2,2,3,3,6\nB,1,2,2,5,4,8\nC,2,5,7,8,8,9\n",
    "Job,Cut min,Cut mode,Cut max,Weld min,Weld mode,Weld max,Total min,Total mode,Total max\nA,1,2,3,2,3,6,3,5,9\nB,1,2,4,2,5,8,3,7,12\nC,2,7,8,5,8,9,7,15,17\n",
    "Job,Cut,,,Weld,,,Due\n,min,mode,max,min,mode,max\nA,1,2,3,2,3,6,9\nB,1,2,4,2,5,8,9\nC,2,7,8,5,8,9,9\n",
    "Job,Cut min,Cut mode,Cut max,Weld min,Weld mode,Weld max\n,-,-,-,-,-,-\nA,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n",
    "Machine,A,B,C\nCut min,1,1,2\nCut mode,2,2,7\nCut max,3,4,8\nWeld min,2,2,5\nWeld mode,3,5,8\nWeld max,6,8,9\n",
];

/// Only what their numbers look like could tell how to read these.
const UNCLEAR_SAMPLES: &[&str] = &[
    "Job,Cut,Weld,Paint\n1,5,9,4\n2,8,3,7\n3,6,2,11\n4,12,10,1\nMin,5,2,1\nMax,12,10,11\n",
    "3,2\n4,5\n6,7\n8,9\n",
    "1,5,9,4\n2,8,3,7\n3,6,2,11\n4,12,10,1\n",
    "M1,M2,M3\nJ1,5,9,4\nJ2,8,3,7\nJ3,6,2,11\nJ4,12,10,1\n",
    "Job,Cut,Weld,Paint\n \"Gate, \"\"big\"\"\nand tall\" ,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n",
    "Job,Cut,Weld,Paint\nTotal rebuild,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n",
    "Job,Cut,Weld,Paint\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\nInsgesamt,31,24,23\n",
    "5,9,4\n8,3,7\n6,2,11\n12,10,1\n31,24,23\n",
    "Job,Cut,Weld,Paint,Yhteensä\nGate,5,9,4,18\nRail,8,3,7,18\nStair,6,2,11,19\nRamp,12,10,1,23\n",
    "Job,Customer,Cut,Weld,Paint,Due date,Priority,Notes\nGate,Acme,5,9,4,40,1,rush\nRail,3M,8,3,7,50,2,\nStair,Acme,6,2,11,60,1,2 coats\nRamp,Bolt,12,10,1,70,3,\n",
    "Job,Cut,Weld,Paint\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n\nDue dates\nGate,40\nRail,50\n",
    "1,1,5\n1,2,9\n1,3,4\n2,1,8\n2,2,3\n2,3,7\n3,1,6\n3,2,2\n3,3,11\n4,1,12\n4,2,10\n4,3,1\n",
    "tilaus,kone,aika\n1,1,5\n1,2,9\n1,3,4\n2,1,8\n2,2,3\n2,3,7\n3,1,6\n3,2,2\n3,3,11\n4,1,12\n4,2,10\n4,3,1\n",
    "job,machine,time\n1,2,9\n1,1,5\n1,3,4\n2,1,8\n2,2,3\n2,3,7\n3,1,6\n3,2,2\n3,3,11\n4,1,12\n4,2,10\n4,3,1\n",
    "Job,Cut,Weld,Paint\nGate,5,9,4\nRail,8,3,7\nStair,6,2,11\nRamp,12,10,1\n\nJob,Due,Weight,Priority\nGate,50,1,1\nRail,60,1,2\n",
    "Job,Cut,Weld,Paint,Time\nGate,5,9,4,18\nRail,8,3,7,18\nStair,6,2,11,19\nRamp,12,10,1,23\n",
    "1.0,5.0,9.0,4\n2.0,8.0,3.0,7\n3.0,6.0,2.0,11\n4.0,12.0,10.0,1\n",
    "job,machine,a,m,b\nA,Cut,1,2,3\nA,Weld,2,3,6\nB,Cut,1,2,4\nB,Weld,2,5,8\nC,Cut,2,7,8\nC,Weld,5,8,9\n",
    "A,Cut,1,2,3\nA,Weld,2,3,6\nB,Cut,1,2,4\nB,Weld,2,5,8\nC,Cut,2,7,8\nC,Weld,5,8,9\n",
    "job,machine,best,usual,worst,expected\nA,Cut,1,2,3,2\nA,Weld,2,3,6,2\nB,Cut,1,2,4,2\nB,Weld,2,5,8,2\nC,Cut,2,7,8,2\nC,Weld,5,8,9,2\n",
    "job,machine,best,usual,worst\nA,Cut,1,2,3\nA,Weld,2,3,6\nB,Cut,1,2,4\nB,Weld,2,5,8\nC,Cut,2,7,8\nC,Weld,5,8,9\n,,13,27,38\n",
    "Job,M1_a,M1_b,M1_c,M2_a,M2_b,M2_c\nA,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n",
    "Job,Cut 1,Cut 2,Cut 3,Weld 1,Weld 2,Weld 3\nA,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n",
    "Job,Cut,,,Weld,,\nA,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n",
    "Job,Cut,Cut,Cut,Weld,Weld,Weld\nA,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n",
    "Job,min,mode,max,min,mode,max\nA,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n",
    "Title\n,,Cut,,,Weld,\nJob,best,usual,worst,best,usual,worst\nA,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n",
    "Job,Cut,,,Weld,,\n,a,m,b,a,m,b\nA,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n",
    "job,min1,mode1,max1,min2,mode2,max2\nA,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n",
    "job,a1,b1,c1,a2,b2,c2\nA,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n",
];

#[test]
fn what_words_do_not_explain_is_refused() {
    let read = Vec::from_iter(
        UNCLEAR_SAMPLES
            .iter()
            .filter(|sample| parse(sample).is_ok()),
    );
    assert!(read.is_empty(), "{read:#?}");
}

#[test]
#[rustfmt::skip]
fn a_broken_table_is_refused_at_its_place() {
    use ErrorKind::{Ambiguous, Layout, Routes, Unaccounted, Value};
    let wide = |rows: &str| format!("Job,Cut,Weld\nGate,5,6\n{rows}\nPost,1,2\n");
    let long = |rows: &str| format!("job,machine,best,usual,worst\nA,Cut,1,2,3\nA,Weld,2,3,6\n{rows}\n");
    for (sample, kind, place) in [
        (wide("Door,,"), Value, "B3"), (wide("Door,n/a,n/a"), Value, "B3"), (wide("Door,?,?"), Value, "B3"),
        (wide("Rail,x,y"), Value, "B3"), (wide("Rail,8,-3"), Value, "C3"), (wide("Rail,8,#REF!"), Value, "C3"),
        (wide("Rail,7-8,3-2"), Value, "C3"), (wide("Rail,\"(1, 2)\",4"), Value, "B3"),
        (wide("Rail,1/2/2003,4"), Ambiguous, "B3"), (wide("Rail,01/02/03,4"), Ambiguous, "B3"),
        (wide("Rail,2003-11-12,4"), Ambiguous, "B3"), (wide("Rail,\"1,234\",4"), Ambiguous, "B3"),
        (wide("Rail,\"1,209,600\",4"), Ambiguous, "B3"), (wide("Rail,1 209 600,4"), Ambiguous, "B3"),
        (wide("Rail,8"), Unaccounted, "3"), (wide("Rail,8,3,5"), Unaccounted, "D1"), (wide(",8,3"), Unaccounted, "A3"),
        (wide("\"Rail,8,3"), Layout, "3"), (wide("\"Rail,8,3\n\"Beam\",1,1"), Layout, "3"),
        ("Job,Cut,Weld\nGate,5,6\nBig steel door,,\n".into(), Value, "B3"),
        ("Job;Cut;Weld\nA;1.234;5,5\nB;6;7\n".into(), Ambiguous, "B2"),
        ("Job\tQty\tCut (min/pc)\nA\t1.200\t2\n".into(), Ambiguous, "B2"),
        ("Job,Qty,Cut (min/pc)\nA,1.200,2\n".into(), Ambiguous, "B2"),
        (long("B,Cut,5,2,8"), Value, "C4"), (long("B,Cut,1,,8"), Value, "D4"),
        (long("B,Weld,2,5,8\nB,Cut,1,2,4"), Routes, "5"), (long("A,Weld,2,3,6"), Value, "4"),
        ("Job,Op,Station,Time\nA,10,Cut,1\nA,10,Saw,2\n".into(), Routes, "3"),
    ] {
        let error = parse(&sample).expect_err(&sample);
        assert_eq!((error.kind(), cell(&error).as_str()), (kind, place), "{sample:?}: {error}");
    }
    assert_eq!(parse(include_str!("../fixtures/timetable.csv")).unwrap_err().kind(), Layout);
}

#[test]
fn every_layout_gives_the_same_times() {
    all_give(CRISP, CRISP_SAMPLES);
    all_give(FUZZY, FUZZY_SAMPLES);
    all_give("5; 8", &["Job,Cut\nA,5\nB,8\n", "A,5\nB,8\n"]);
    all_give(
        "5 8",
        &[
            "Job,Cut,Weld\nA,5,8\n",
            "5,8\n",
            "job,machine,time\nA,Cut,5\nA,Weld,8\n",
        ],
    );
    all_give(
        "1 2 3; 4 5 6",
        &[
            "1,2,3\n4,5,6\n",
            "J1,1,2,3\nJ2,4,5,6\n",
            "Job,M1,M2,M3\nA,1,2,3\nB,4,5,6\n",
        ],
    );
}

/// A cell with a unit of its own never takes the short cut for plain numbers.
#[test]
fn a_plain_triple_equals_one_with_its_unit() {
    let numbers = ["0", "0.25", "1", "1.5", "7", "12.125", "300"];
    for index in 0..numbers.len().pow(3) {
        let parts = [49, 7, 1].map(|step| numbers[index / step % 7]);
        for separator in ["/", "; ", ", "] {
            let [plain, written] = ["", " h"].map(|unit| {
                let cell = format!("({}){unit}", parts.join(separator));
                let sample = format!("Job,Cut (h),Weld (h)\nA,\"{cell}\",2\nB,3,4\n");
                parse(sample).ok().map(|reading| times(&reading.instance))
            });
            assert_eq!(plain, written, "{parts:?}");
            assert_eq!(
                plain.is_some(),
                [49, 7, 1].map(|step| index / step % 7).is_sorted()
            );
        }
    }
}

#[test]
fn machines_keep_their_names_without_the_words_for_estimates() {
    for sample in FUZZY_SAMPLES.iter().filter(|sample| sample.contains("Cut")) {
        let instance = parse(sample).unwrap().instance;
        assert_eq!(instance.machine_names(), ["Cut", "Weld"], "{sample:?}");
        assert_eq!(instance.job_names(), ["A", "B", "C"], "{sample:?}");
    }
}

#[test]
fn numbers_are_read_as_they_are_written_here_and_there() {
    let samples = [
        "Job;M1;M2\nA;1,5;1234,25\nB;0,125;7\n",
        "Job;M1;M2\nA;1,50;1.234,25\nB;0,125;7,00\n",
        "Job\tM1\tM2\nA\t1,5\t1\u{a0}234,25\nB\t0,125\t7\n",
        "Job,M1,M2\nA,\"1,5\",\"1234,25\"\nB,\"0,125\",7\n",
        "Job,M1,M2\nA,1.5,\"1,234.25\"\nB,.125,+7\n",
        "Job,M1,M2\nA,1.5000000000000002,1234.2499999999998\nB,1.25E-01,7.\n",
        "1,5;1234,25\n0,125;7\n",
    ];
    all_give("1.5 1234.25; 0.125 7", &samples);
    all_give(
        "0.333333 1; 2 3",
        &["Job,Cut,Weld\nA,0.3333333333333333,1\nB,2,3\n"],
    );
    assert_eq!(note_kinds(samples[5]), [NoteKind::Rounded]);
    all_give(
        "1.234; 5",
        &["Job;Cut\nA;1,234\nB;5\n", "Job,Cut\nA,1.234\nB,5\n"],
    );
}

#[test]
fn times_may_differ_by_factory() {
    let named = "Job,Plant,Cut,Weld\nA,North,1,2\nA,South,5,2\nB,North,3,4\nB,South,3,4\n";
    all_give(
        "1 2; 3 4 | 5 2; 3 4",
        &[
            named,
            "job,machine,time,factory\nA,Cut,5,2\nA,Weld,2,2\nB,Cut,3,2\nB,Weld,4,2\nA,Cut,1,1\nA,Weld,2,1\nB,Cut,3,1\nB,Weld,4,1\n",
            "job,machine,time,factory\nA,Cut,1,\nA,Weld,2,\nB,Cut,3,\nB,Weld,4,\nA,Cut,5,F2\n",
            "factory,job,machine,time\n0,A,Cut,1\n0,A,Weld,2\n0,B,Cut,3\n0,B,Weld,4\n1,A,Cut,5\n1,A,Weld,2\n1,B,Cut,3\n1,B,Weld,4\n",
        ],
    );
    assert_eq!(
        parse(named).unwrap().instance.factory_names(),
        ["North", "South"]
    );
    assert_eq!(
        parse("Factories:,3\nJob,Cut,Weld\nA,1,2\n")
            .unwrap()
            .instance
            .factory_count(),
        3
    );
}

#[test]
fn rows_are_jobs_unless_words_or_the_caller_say_otherwise() {
    assert_eq!(note_kinds("5,9\n8,3\n"), [NoteKind::Assumed]);
    let turned = InstanceReader::new().with_rows(RowKind::Machines);
    assert_eq!(
        times(&turned.parse("", b"5,9\n8,3\n").unwrap().instance),
        "5 8; 9 3"
    );
    let labelled = turned.parse("", b"Job,M1,M2\nA,5,9\nB,8,3\n").unwrap();
    assert_eq!(times(&labelled.instance), "5 9; 8 3");
    assert_eq!(labelled.notes[0].kind(), NoteKind::Unused);
}

#[test]
fn the_caller_may_skip_a_column_or_a_row() {
    let sheet = b"Job,Priority,Cut,Due\nA,1,2,9\nTotal North,,2,\n";
    let error = parse(sheet).unwrap_err();
    assert!(matches!(
        error.place(),
        Some(Place::Cell {
            line: 1,
            column: 2,
            ..
        })
    ));
    assert!(
        error.to_string().contains("`with_skip` \"Priority\""),
        "{error}"
    );
    let reader = InstanceReader::new()
        .with_skip("priority")
        .with_skip("Total North");
    assert_eq!(
        details(&reader.parse("", sheet).unwrap().instance),
        "A due 9"
    );
    assert_eq!(
        details(
            &reader
                .clone()
                .with_skip("column D")
                .parse("", sheet)
                .unwrap()
                .instance
        ),
        "A"
    );
    assert_eq!(
        reader
            .with_skip("Colour")
            .parse("", sheet)
            .unwrap_err()
            .kind(),
        ErrorKind::NotFound
    );
}

#[test]
fn the_recommended_layout_is_read_without_a_note() {
    let sheet = "Factories,2\nJob,Cut best,Cut usual,Cut worst,Weld best,Weld usual,Weld worst\n\
                 Gate,1,2,3,2,3,6\nRail,2,2.5,4,4,5,8\n";
    let reading = parse(sheet).unwrap();
    assert_eq!(times(&reading.instance), "1/2/3 2/3/6; 2/2.5/4 4/5/8");
    assert_eq!(reading.instance.machine_names(), ["Cut", "Weld"]);
    assert_eq!(
        (reading.instance.factory_count(), reading.notes),
        (2, vec![])
    );
}
