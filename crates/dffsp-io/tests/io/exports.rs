//! Files as pandas, spreadsheets and other solvers write them.

use dffsp_io::decode_text;

use crate::support::{CRISP, FUZZY, all_give, assert_noted};

#[test]
fn columns_beside_the_times_are_not_machines() {
    all_give(
        CRISP,
        &[
            "Row,Order No,Cut,Weld,Pack\n1,70,5,9,4\n2,31,8,3,7\n3,55,6,2,11\n4,12,12,10,1\n",
            "Job,M1,M2,M3,d_j,w\nA,5,9,4,30,1\nB,8,3,7,40,2\nC,6,2,11,25,1\nD,12,10,1,60,3\n",
            "Job,Lot size,Cut,Weld,Pack\nA,30,5,9,4\nB,40,8,3,7\nC,25,6,2,11\nD,60,12,10,1\n",
            "Job,Machine 1,Time 1,Machine 2,Time 2,Machine 3,Time 3\nA,1,5,2,9,3,4\nB,1,8,2,3,3,7\nC,1,6,2,2,3,11\nD,1,12,2,10,3,1\n",
        ],
    );
}

#[test]
fn rows_round_the_times_are_not_jobs() {
    all_give(
        CRISP,
        &[
            "Job,Processing time,,\n,Cut,Weld,Pack\n1,5,9,4\n2,8,3,7\n3,6,2,11\n4,12,10,1\n",
            "Job,Cut,Weld,Pack\nA,5,9,4\nB,8,3,7\nC,6,2,11\nD,12,10,1\n\nMakespan,42\n",
            "4\n3\n873654221\n0\n30\n5 9 4\n1\n40\n8 3 7\n2\n25\n6 2 11\n3\n60\n12 10 1\n",
            "4\n3\n873654221\n42\n40\n5 8 6 12\n9 3 2 10\n4 7 11 1\n",
        ],
    );
    all_give(
        "5 9; 8 3",
        &["Job,Cut,Weld\n7,5,9\n\nNote:,8,3\n", "0,1\n5,9\n8,3\n"],
    );
}

#[test]
fn triples_are_found_under_exported_headers() {
    let by_machine = "A,1,2,3,2,3,6\nB,1,2,4,2,5,8\nC,2,7,8,5,8,9\n";
    let by_estimate = "A,1,2,2,3,3,6\nB,1,2,2,5,4,8\nC,2,5,7,8,8,9\n";
    all_give(
        FUZZY,
        &[
            &format!("Job,Cut,Unnamed: 2,Unnamed: 3,Weld,Unnamed: 5,Unnamed: 6\n{by_machine}"),
            &format!(
                ",Cut,Cut,Cut,Weld,Weld,Weld\n,min,mode,max,min,mode,max\njob,,,,,,\n{by_machine}"
            ),
            &format!("Job,a_M1,a_M2,b_M1,b_M2,c_M1,c_M2\n{by_estimate}"),
            &format!(
                ",min,,mode,,max,\nmachine,Cut,Weld,Cut,Weld,Cut,Weld\njob,,,,,,\n{by_estimate}"
            ),
            "job,machine,O,M,P\n1,1,1,2,3\n1,2,2,3,6\n2,1,1,2,4\n2,2,2,5,8\n3,1,2,7,8\n3,2,5,8,9\n",
        ],
    );
}

#[test]
fn a_doubtful_reading_is_noted() {
    assert_noted(
        "Job,M1,M2,Slack\nA,5,9,4\nB,8,3,7\n",
        "\"Slack\" was read as processing times",
    );
    assert_noted(
        "Jobs,1,2,3\nCut,5,9,4\nWeld,8,3,7\n",
        "`with_rows(RowKind::Machines)`",
    );
    assert_noted("2\n3 2\n5 9\n8 3\n6 2\n", "skipped the 2 above the header");
}

#[test]
fn one_stray_byte_spoils_no_other_letter() {
    assert_eq!(decode_text(b"T\xc3\xbcr,Z\xe4une"), "Tür,Z\u{fffd}une");
    assert_eq!(decode_text(b"\xe9\x97\xa8,1\xa0"), "门,1\u{fffd}");
    // In GBK, the middle of the last word happens to be a letter of UTF-8.
    assert_eq!(
        decode_text(b"\xb9\xa4\xbc\xfe,\xbb\xfa\xc6\xf7,\xca\xb1\xbc\xe4,\xc7\xd0\xb8\xee"),
        "工件,机器,时间,切割"
    );
}
