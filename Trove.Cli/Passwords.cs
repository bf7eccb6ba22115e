using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;
using Trove.Core.Model;

namespace Trove.Cli;

/// <summary>ASP.NET Core's password hasher, for the commands and the pages alike. Core stores only what this gives.</summary>
public static class Passwords
{
    public const int MinLength = 8;
    public const int MaxLength = 1_000;

    // PBKDF2 with SHA-512. A hash names its own count, so raising this leaves older ones readable.
    private static readonly PasswordHasher<string> Hasher = new(Options.Create(new PasswordHasherOptions { IterationCount = 220_000 }));

    /// <exception cref="TroveException">The password is too short or too long.</exception>
    public static string Hash(string password) => password.Length is < MinLength or > MaxLength
        ? throw TroveException.About("password", $"A password has at least {MinLength} characters, and at most {MaxLength}.")
        : Hasher.HashPassword("", password);

    /// <summary>Takes as long with no hash as with one, so that the time does not tell which names exist.</summary>
    public static bool Match(string? hash, string password)
    {
        if (hash is null)
        {
            Hasher.HashPassword("", password);
            return false;
        }

        return Hasher.VerifyHashedPassword("", hash, password) != PasswordVerificationResult.Failed;
    }
}
