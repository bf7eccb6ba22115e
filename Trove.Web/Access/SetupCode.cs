using System.Security.Cryptography;
using System.Text;

namespace Trove.Web.Access;

/// <summary>
/// Proves that whoever makes the first owner from another machine can read the server's output. Each start has a new one.
/// </summary>
internal sealed class SetupCode
{
    private const string Unmistakable = "23456789ABCDEFGHJKMNPQRSTUVWXYZ";

    private readonly string code = RandomNumberGenerator.GetString(Unmistakable, 12);

    public string Text => string.Join('-', code.Chunk(4).Select(part => new string(part)));

    public bool Matches(string typed) => CryptographicOperations.FixedTimeEquals(
        Encoding.UTF8.GetBytes(code), Encoding.UTF8.GetBytes([.. typed.ToUpperInvariant().Where(char.IsLetterOrDigit)]));
}
