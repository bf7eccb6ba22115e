using System.Text.RegularExpressions;
using Trove.Core.Fields;
using Trove.Core.Search.Language;
using Trove.Core.Search.Words;
using Trove.Core.Text;

namespace Trove.Core.Search.Running;

/// <summary>Explains a search that found nothing because what looks like a condition names no field.</summary>
internal static partial class MissedField
{
    private const int MostSuggestions = 3;

    public static string? Explain(Query query, QueryFields fields)
    {
        var name = query.Leaves().Select(leaf => leaf.Query).OfType<Word>().Select(word => NameAndSign().Match(word.Text).Groups[1].Value)
            .FirstOrDefault(each => each != "" && fields.Resolve(each) is null && !QueryPrinter.Keywords.Contains(each.ToLowerInvariant()));
        if (name is null)
        {
            return null;
        }

        var near = fields.Leads.Where(field => IsNear(QueryFields.Loose(name), field)).Take(MostSuggestions)
            .Select(field => QueryPrinter.Print(Subject.Field(field.Name))).ToList();
        return $"There is no field {Problem.Quote(name)}, so that was searched as words."
            + (near is [] ? "" : $" Did you mean {string.Join(" or ", near)}?");
    }

    private static bool IsNear(string name, Field field) => QueryFields.Loose(field.Name) is var whole && name.Length > 2
        && whole.Split(' ').Append(whole).Any(word => EditDistance.Between(name, word, 1) is { Whole: <= 1 } or { Start: 0 });

    // An address such as https://… is no condition.
    [GeneratedRegex(@"^(\p{L}[\p{L}\p{N}_]{0,99})(?:[<>=~≤≥≠]|!=|:(?!//))")]
    private static partial Regex NameAndSign();
}
