using System.Text.RegularExpressions;

namespace Trove.Core.Model;

/// <summary>What a label's QR code holds. It names no collection, so it outlives an export and import, which changes their ids.</summary>
public static partial class ItemCode
{
    /// <summary>The item's short address, relative to Trove's own.</summary>
    public static string PathOf(Guid uuid) => $"i/{uuid}";

    /// <summary>The item that was typed or scanned: its uuid, its code or its page's address, on whatever host.</summary>
    public static Guid? Read(string text) =>
        Code().Match(text.Trim()) is { Success: true } code ? Guid.Parse(code.Groups["uuid"].Value) : null;

    [GeneratedRegex(
        @"^(\S*/(i|items)/)?(?<uuid>[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12})([/?#]\S*)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Code();
}
