//! Triangular fuzzy numbers: adding them, ranking them, and the two maxima.

use fuzzy_tfn::{Error, Tfn};

fn main() -> Result<(), Error> {
    // Cutting takes 2 hours as a rule, never less than 1 and never more than 3.
    let cut = Tfn::new(1, 2, 3)?;
    let weld: Tfn<i32> = "(2, 3, 6)".parse()?;
    let both = cut + weld;
    println!("{cut} + {weld} = {both}");
    println!("7 hours is plausible to degree {}", both.membership(7.0));
    if let Some(hours) = both.alpha_cut(0.5) {
        println!(
            "at least half plausible: {} to {} hours",
            hours.start(),
            hours.end()
        );
    }

    println!("\nRanking compares F1, then F2, then F3:");
    let mut numbers = [
        Tfn::new(2, 3, 4)?,
        Tfn::new(3, 3, 3)?,
        Tfn::new(1, 2, 7)?,
        Tfn::new(0, 1, 2)?,
    ];
    numbers.sort();
    for number in numbers {
        println!(
            "  {number}  F1 {}  F2 {}  F3 {}",
            number.f1(),
            number.f2(),
            number.f3()
        );
    }

    // A job that waits for two things starts at their maximum. The paper takes the one that ranks
    // higher, which forgets that the other could take 14 hours.
    let (a, b) = (Tfn::new(1, 10, 11)?, Tfn::new(2, 3, 14)?);
    println!("\nThe maximum of {a} and {b}");
    println!("  by ranking:   {}", a.max(b));
    println!("  by component: {}", a.componentwise_max(b));
    Ok(())
}
