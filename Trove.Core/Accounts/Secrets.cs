using System.Security.Cryptography;
using System.Text;

namespace Trove.Core.Accounts;

internal static class Secrets
{
    public static string NewStamp() => RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>The prefix lets a scanner find one that was committed by mistake.</summary>
    public static string NewToken() => "trove_" + RandomNumberGenerator.GetHexString(48, lowercase: true);

    // A token is random and long, so a slow hash would add nothing.
    public static string HashOf(string token) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(token)));
}
