use proofmark_credential::panel::*;
use proofmark_credential::{Ciphertext, Point, Serial};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::scene::Scene;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// The first two rounds, with every value passed through its file.
struct Rounds {
    states: Vec<MemberState>,
    announcements: Vec<Announcement>,
    dealings: Vec<Dealing>,
}

impl Rounds {
    fn run(threshold: u8, members: u8) -> Outcome<Self> {
        let (mut states, mut announcements, mut dealings) = (vec![], vec![], vec![]);
        for member in 1..=members {
            let (state, announcement) = join("Test panel", threshold, members, member)?;
            states.push(MemberState::from_file(state.to_file().as_bytes())?);
            announcements.insert(0, Announcement::from_file(announcement.to_file().as_bytes())?);
        }
        for state in &states {
            dealings.push(Dealing::from_file(state.deal(&announcements)?.to_file().as_bytes())?);
        }
        Ok(Self { states, announcements, dealings })
    }

    fn finish(&self) -> Outcome<(Vec<KeyShare>, Panel)> {
        let mut shares = Vec::new();
        for state in &self.states {
            let (share, _) = state.finish(&self.announcements, &self.dealings)?;
            shares.push(KeyShare::from_file(share.to_file().as_bytes())?);
        }
        let panel = Panel::from_file(shares[0].panel().to_file().as_bytes())?;
        Ok((shares, panel))
    }
}

fn edited<T: Serialize + DeserializeOwned>(file: &T, place: &str, value: Value) -> Outcome<T> {
    let mut document = json!(file);
    *document.pointer_mut(place).ok_or("no such field")? = value;
    Ok(serde_json::from_value(document)?)
}

#[test]
fn every_quorum_recovers_the_serial_of_a_pass_and_no_smaller_group_does() -> Outcome {
    for (threshold, members) in [(2, 2), (2, 3), (3, 5)] {
        let (shares, panel) = Rounds::run(threshold, members)?.finish()?;
        assert!(shares.iter().all(|share| share.panel().fingerprint() == panel.fingerprint()));

        let mut scene = Scene::new();
        scene.policy.panel = Some(panel.key());
        let inputs = scene.prepared().statement().inputs();
        let ciphertext = Ciphertext::from_words([inputs[1], inputs[2], inputs[3]])?;
        for group in 0..1u8 << members {
            let present = shares.iter().filter(|share| group >> (share.member() - 1) & 1 == 1);
            let partials: Vec<_> = present
                .map(|share| share.decrypt(&ciphertext).to_file())
                .map(|file| PartialDecryption::from_file(file.as_bytes()))
                .collect::<Result<_, _>>()?;
            let expected = match partials.len() {
                found if found < threshold.into() => {
                    Err(PanelError::TooFew { needed: threshold, found })
                }
                _ => Ok(scene.credential.claims().serial),
            };
            assert_eq!(panel.combine(&ciphertext, &partials), expected);
        }
    }
    Ok(())
}

#[test]
fn one_member_cannot_count_twice() -> Outcome {
    let (shares, panel) = Rounds::run(2, 3)?.finish()?;
    let ciphertext = Ciphertext::encrypt(Serial::random(), panel.key());
    let [first, again] = [(); 2].map(|()| shares[0].decrypt(&ciphertext));
    let posing = edited(&again, "/member", json!(2))?;

    let twice = panel.combine(&ciphertext, &[first.clone(), again]);
    assert_eq!(twice, Err(PanelError::TooFew { needed: 2, found: 1 }));
    let posed = panel.combine(&ciphertext, &[first, posing]);
    assert!(matches!(posed, Err(PanelError::Unproved { member: 2, .. })));
    Ok(())
}

#[test]
fn false_or_reused_partial_decryption_names_its_member() -> Outcome {
    let (shares, panel) = Rounds::run(2, 3)?.finish()?;
    let ciphertext = Ciphertext::encrypt(Serial::random(), panel.key());
    let partial = shares[2].decrypt(&ciphertext);
    let unproved = Err(PanelError::Unproved { member: 3, file: "partial decryption" });
    assert_eq!(panel.verify(&ciphertext, &partial), Ok(()));

    let false_point = edited(&partial, "/point", json!(Point::no_panel()))?;
    assert_eq!(panel.verify(&ciphertext, &false_point), unproved);

    // The same point with another masked serial would let a requester frame another holder.
    let reused = edited(&partial, "/ciphertext/2", json!("5"))?;
    assert_eq!(panel.verify(reused.ciphertext(), &reused), unproved);
    assert_eq!(panel.verify(&ciphertext, &reused), Err(PanelError::OtherCiphertext { member: 3 }));

    let (strangers, _) = Rounds::run(2, 3)?.finish()?;
    let outsiders = [0, 4].map(|member| edited(&partial, "/member", json!(member)).unwrap());
    for stray in outsiders.into_iter().chain([strangers[0].decrypt(&ciphertext)]) {
        assert!(matches!(panel.verify(&ciphertext, &stray), Err(PanelError::OtherPanel { .. })));
    }
    Ok(())
}

#[test]
fn panel_cannot_open_a_pass_of_a_policy_without_it() -> Outcome {
    let (shares, panel) = Rounds::run(2, 2)?.finish()?;
    let ciphertext = Scene::new().prepared().statement().ciphertext;
    let partials: Vec<_> = shares.iter().map(|share| share.decrypt(&ciphertext)).collect();
    assert_eq!(panel.combine(&ciphertext, &partials), Err(PanelError::OtherKey));
    Ok(())
}

#[test]
fn missing_doubled_or_replaced_announcement_names_its_member() -> Outcome {
    let Rounds { states, announcements, .. } = Rounds::run(2, 3)?;
    let [third, second, first] = [0, 1, 2].map(|index| &announcements[index]);
    let deal = |files: &[&Announcement]| {
        states[0].deal(&files.iter().copied().cloned().collect::<Vec<_>>()).map(drop)
    };
    let file = "announcement";

    assert_eq!(deal(&[first, second, second, third]), Ok(()));
    assert_eq!(deal(&[first, third]), Err(PanelError::Missing { member: 2, file }));
    let rival = join("Test panel", 2, 3, 2)?.1;
    assert_eq!(
        deal(&[first, second, &rival, third]),
        Err(PanelError::Conflict { member: 2, file })
    );
    let other_terms = join("Test panel", 3, 3, 3)?.1;
    assert_eq!(
        deal(&[first, second, &other_terms]),
        Err(PanelError::OtherPanel { member: 3, file })
    );
    let not_mine = join("Test panel", 2, 3, 1)?.1;
    assert_eq!(deal(&[&not_mine, second, third]), Err(PanelError::OtherPanel { member: 1, file }));
    let diverted = edited(second, "/transport_key", json!(Point::no_panel()))?;
    assert_eq!(deal(&[first, &diverted, third]), Err(PanelError::Unproved { member: 2, file }));
    Ok(())
}

#[test]
fn dealing_changed_on_the_way_is_not_blamed_on_its_dealer() -> Outcome {
    let Rounds { states, announcements, mut dealings } = Rounds::run(2, 3)?;
    dealings[1] = edited(&dealings[1], "/shares/0", json!("00".repeat(48)))?;
    let error = states[0].finish(&announcements, &dealings).unwrap_err();
    assert_eq!(error, PanelError::Unproved { member: 2, file: "dealing" });
    Ok(())
}

#[test]
fn members_who_saw_different_announcements_do_not_finish() -> Outcome {
    let Rounds { states, announcements, mut dealings } = Rounds::run(2, 3)?;
    let mut other_view = announcements.clone();
    other_view[0] = join("Test panel", 2, 3, 3)?.1;
    dealings[1] = states[1].deal(&other_view)?;
    let error = states[0].finish(&announcements, &dealings).unwrap_err();
    assert_eq!(error, PanelError::OtherPanel { member: 2, file: "dealing" });
    Ok(())
}

#[test]
fn terms_that_would_give_one_party_the_key_or_nobody_a_quorum_are_refused() {
    for (threshold, members, member) in [(1, 3, 1), (4, 3, 1), (2, 3, 0), (2, 3, 4), (2, 65, 1)] {
        assert!(matches!(
            join("Test panel", threshold, members, member),
            Err(PanelError::Terms(_))
        ));
    }
    for name in [" ", "two\nlines"] {
        assert!(matches!(join(name, 2, 3, 1), Err(PanelError::Terms(_))));
    }
}

#[test]
fn damaged_key_share_is_noticed_when_it_is_read() -> Outcome {
    let (shares, _) = Rounds::run(2, 2)?.finish()?;
    let damaged = shares[0].to_file().replace("\"member\": 1", "\"member\": 2");
    let error = KeyShare::from_file(damaged.as_bytes()).unwrap_err();
    assert!(error.to_string().contains("not this member's share"), "{error}");
    Ok(())
}
