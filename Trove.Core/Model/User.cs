namespace Trove.Core.Model;

/// <summary>Someone with an account. It holds no secret, so it is safe to show.</summary>
/// <param name="Id">Never used for anyone else.</param>
/// <param name="Name">What they sign in with, in any letter case, and what the history calls them.</param>
/// <param name="Role">What they may do.</param>
/// <param name="Email">The address by which an identity provider's first sign-in finds them.</param>
/// <param name="HasPassword">Without one, they sign in through the provider alone.</param>
public sealed record User(long Id, string Name, Role Role, string? Email, bool HasPassword);

/// <summary>An API token, without the token itself. It may do whatever its user may do at the time.</summary>
/// <param name="Id">What it is revoked by.</param>
/// <param name="User">Whose it is.</param>
/// <param name="Name">What it is for.</param>
/// <param name="Ending">Its last characters, by which to tell it from the others.</param>
/// <param name="CreatedAt">In UTC.</param>
public sealed record Token(long Id, User User, string Name, string Ending, DateTime CreatedAt);

/// <summary>An OpenID Connect provider that people may sign in through.</summary>
/// <param name="Name">What the sign-in page calls it.</param>
/// <param name="Authority">Its issuer's address, under which <c>.well-known/openid-configuration</c> lies.</param>
/// <param name="ClientId">What it knows Trove by.</param>
/// <param name="ClientSecret">Empty for a public client.</param>
public sealed record IdentityProvider(string Name, string Authority, string ClientId, string ClientSecret);
