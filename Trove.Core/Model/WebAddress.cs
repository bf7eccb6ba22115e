using Trove.Core.Text;

namespace Trove.Core.Model;

/// <summary>The rule for an address that Trove itself will connect to.</summary>
internal static class WebAddress
{
    public const int MaxLength = 8_000;

    public static Uri Require(string text, string key)
    {
        if (text.Length > MaxLength || !Uri.TryCreate(text.Trim(), UriKind.Absolute, out var address)
            || address.Scheme is not ("http" or "https"))
        {
            throw TroveException.About(key, $"{Problem.Quote(text)} is not a web address. Give one that starts with https:// or http://.");
        }

        return address.UserInfo == "" ? address : throw TroveException.About(key, "Give an address with no user name or password in it.");
    }
}
