#[test]
fn every_route_and_check_stays_within_its_gas() {
    let gas = crate::figures::measure();
    println!("{gas:#?}");
    for (name, most) in [
        ("stored_in_64", 25_000),
        ("stored_check", 9_000),
        ("rooted_in_256", 1_800),
        ("rooted_check", 15_000),
        ("proved_in_32", 92_000),
        ("proved_check", 9_000),
        ("is_eligible", 14_000),
        ("enrolment", 150_000),
        ("relayed_enrolment", 157_000),
    ] {
        assert!(gas[name] <= most, "{name} takes {} gas, and may take {most}", gas[name]);
    }
}
