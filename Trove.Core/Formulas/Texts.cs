using System.IO.Enumeration;
using static Trove.Core.Formulas.Operands;

namespace Trove.Core.Formulas;

/// <summary>Operations on text.</summary>
internal static class Texts
{
    private const int LongestPattern = 200;

    /// <summary>Null past the longest text, so that fields which each double the one before cannot fill the memory.</summary>
    public static string? Join(string separator, IEnumerable<object> values)
    {
        var parts = values.Select(TextOf).Where(part => part.Length > 0).ToList();
        var length = parts.Sum(part => (long)part.Length + separator.Length) - separator.Length;
        return length > LongestText ? null : string.Join(separator, parts);
    }

    /// <summary>As in SQL, % stands for any text and _ for one character.</summary>
    public static bool? IsLike(string text, string pattern)
    {
        var wildcards = pattern.Select(c => c switch { '%' => "*", '_' => "?", '*' or '?' or '\\' => $"\\{c}", _ => $"{c}" });
        return pattern.Length > LongestPattern ? null : FileSystemName.MatchesSimpleExpression(string.Concat(wildcards), text);
    }
}
