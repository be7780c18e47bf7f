/** The contract's errors that a person can run into, each with what to do about it. Others are shown by name. */
export const REFUSALS = new Map([
  ["UnknownPolicy", "There is no policy with that number."],
  ["UnknownIssuer", "There is no issuer with that id. Ask the issuer for its id, or register one under Deployment."],
  ["NotPolicyOwner", "Only the policy's owner can do that. Connect the owner's wallet."],
  ["NotPendingOwner", "The policy has not been offered to this wallet."],
  ["NoCountryAllowed", "These terms allow no country. Allow at least one."],
  ["ZeroLifetime", "A pass must last for some time. Give more than 0 days."],
  ["PanelNotApproved", "The issuer has not approved that panel key. Ask it to, or leave the key empty."],
  ["NotOfPrimeOrder", "That is not a valid public key. Copy both coordinates again."],
  ["KeyAlreadyUsed", "That key has been used before. Make a new one."],
  ["NoPass", "This wallet has no pass under the policy."],
]);
