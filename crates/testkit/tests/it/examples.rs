use alloy::primitives::{Address, U256};
use alloy::sol_types::{SolError, SolValue};
use proofmark_testkit::bindings::ProofRegistry;
use proofmark_testkit::{Failure, Kit};

alloy::sol!(
    #[derive(Debug)]
    Airdrop,
    "../../contracts/generated/AgeGatedAirdrop.json"
);
alloy::sol!(
    #[derive(Debug)]
    Poll,
    "../../contracts/generated/MembersPoll.json"
);

const FIRST: Address = Address::repeat_byte(0xa1);
const SECOND: Address = Address::repeat_byte(0xb2);

fn is<E: SolError>(failure: Failure) -> bool {
    matches!(failure, Failure::Reverted(revert) if revert.data.starts_with(&E::SELECTOR))
}

#[test]
fn the_airdrop_pays_a_holder_once_whichever_wallet_has_the_pass() {
    let (mut kit, amount) = (Kit::new(), U256::from(5));
    let arguments = (kit.eligibility, kit.policy_id, amount).abi_encode();
    let airdrop = kit.evm.deploy(kit.owner, &Airdrop::BYTECODE, &arguments).unwrap();
    kit.evm.set_balance(airdrop, U256::from(100));
    let claim =
        |kit: &mut Kit, wallet| kit.evm.send(wallet, airdrop, &Airdrop::claimCall {}).map(drop);

    assert!(claim(&mut kit, FIRST).is_err());
    kit.grant_pass(FIRST);
    claim(&mut kit, FIRST).unwrap();
    kit.move_pass(FIRST, SECOND);
    assert!(is::<Airdrop::AlreadyClaimed>(claim(&mut kit, SECOND).unwrap_err()));
    assert_eq!([FIRST, SECOND].map(|wallet| kit.evm.balance(wallet)), [amount, U256::ZERO]);
}

#[test]
fn the_poll_takes_a_statement_once_and_only_from_the_wallet_that_it_names() {
    let (mut kit, nullifier) = (Kit::new(), U256::from(9));
    let circuit = kit.new_circuit(5);
    let arguments = (kit.registry, circuit, U256::from(77)).abi_encode();
    let poll = kit.evm.deploy(kit.owner, &Poll::BYTECODE, &arguments).unwrap();
    let inputs = kit.evm.call(poll, &Poll::inputsForCall { caller: FIRST, nullifier, choice: 1 });
    let vote = |kit: &mut Kit, wallet| {
        kit.evm.send(wallet, poll, &Poll::voteCall { nullifier, choice: 1 }).map(drop)
    };

    assert!(is::<Poll::NotVerified>(vote(&mut kit, FIRST).unwrap_err()));
    kit.grant_statement(circuit, &inputs);
    assert!(is::<Poll::NotVerified>(vote(&mut kit, SECOND).unwrap_err()));
    vote(&mut kit, FIRST).unwrap();
    assert!(is::<Poll::AlreadyVoted>(vote(&mut kit, FIRST).unwrap_err()));
}

#[test]
fn each_grant_makes_its_own_check_true_and_no_stronger_one() {
    let mut kit = Kit::new();
    let circuit = kit.new_circuit(1);
    let grants = [Kit::grant_included, Kit::grant_statement, Kit::grant_proved];
    let expected = [[true, false, false], [false, true, false], [false, true, true]];
    for (n, (grant, expected)) in grants.into_iter().zip(expected).enumerate() {
        let inputs = [U256::from(n)];
        // Twice, since a test should not have to know what it has granted before.
        (0..2).for_each(|_| grant(&mut kit, circuit, &inputs));
        let (id, hash) = (circuit, proofmark_proofs::inputs_hash(&inputs));
        let answers = [
            kit.evm.call(
                kit.registry,
                &ProofRegistry::isIncludedCall { circuitId: id, inputsHash: hash, path: vec![] },
            ),
            kit.evm.call(
                kit.registry,
                &ProofRegistry::isVerifiedCall { circuitId: id, inputsHash: hash },
            ),
            kit.evm.call(
                kit.registry,
                &ProofRegistry::isProvedCall { circuitId: id, inputsHash: hash },
            ),
        ];
        assert_eq!(answers, expected);
    }
}
