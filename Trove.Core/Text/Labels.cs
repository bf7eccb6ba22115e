using System.Text.RegularExpressions;

namespace Trove.Core.Text;

/// <summary>Turns a name written for a program into one written for a person.</summary>
public static partial class Labels
{
    /// <summary><c>purchase_price</c> and <c>purchasePrice</c> become "Purchase price". "pH" and "No. of discs" stay as they are.</summary>
    public static string Of(string name)
    {
        var words = name.Replace('_', ' ').Trim();
        if (CamelCase().IsMatch(words))
        {
            words = Hump().Replace(words, " $0").ToLowerInvariant();
        }

        if (words == "")
        {
            return name;
        }

        return words.Length > 1 && char.IsUpper(words[1]) ? words : char.ToUpperInvariant(words[0]) + words[1..];
    }

    [GeneratedRegex(@"^\p{Ll}{2,}(\p{Lu}\p{Ll}+)+$")]
    private static partial Regex CamelCase();

    [GeneratedRegex(@"\p{Lu}")]
    private static partial Regex Hump();
}
