using System.Globalization;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Tests.Core.Search.Exactness;

/// <summary>A piece of a query, with a plain statement of what it means that owes nothing to the parser or the columns.</summary>
/// <param name="Text">As typed.</param>
/// <param name="About">The id of the one field that it is about, or "tag", or null.</param>
/// <param name="Holds">Whether an item matches.</param>
internal sealed record RandomClause(string Text, string About, Func<Item, bool> Holds)
{
    public static readonly string[] TextIds = ["kind", "seasons", "origin", "used", "notes", "tag"];
    public static readonly string[] NumberIds = ["size", "weight", "scores", "players", "bought"];

    public static IReadOnlyList<FieldValue> Values(Item item, string id) =>
        id == "tag"
            ? [.. item.Tags.Select(tag => new TextValue(tag))]
            : item.Values.GetValueOrDefault(id) is { } value and not Misfit ? value.Parts
            : [];

    /// <summary>Folded, and with each ancestor after a path.</summary>
    public static IEnumerable<string> Terms(Item item, string id) => (
        from value in Values(item, id)
        let steps = Folding.Fold(value is BooleanValue flag ? flag.Flag.ToString() : ((TextValue)value).Text).Split(" > ")
        from dropped in Enumerable.Range(0, steps.Length)
        select string.Join(" > ", steps[..^dropped])).Distinct();

    /// <summary>Weights are in grams, and dates are days.</summary>
    public static IEnumerable<(decimal Min, decimal Max)> Spans(Item item, string id) => Values(item, id).Select(value => value switch
    {
        RangeValue range => (range.Min.Value, range.Max ?? decimal.MaxValue),
        QuantityValue weight => Point(weight.Quantity.Value * (weight.UnitText == "kg" ? 1000 : 1)),
        MomentValue date => Point(DateOnly.FromDateTime(date.Moment.Clock).DayNumber),
        _ => Point(((NumberValue)value).Number),
    });

    public static RandomClause Any(Random random, Func<string, string> nameOf, int depth = 0)
    {
        RandomClause Inner() => Any(random, nameOf, depth + 1);
        var id = random.GetItems([.. TextIds, .. NumberIds], 1)[0];
        switch (random.Next(depth < 2 ? 0 : 3, 12))
        {
            case 0 or 1:
                var (left, right, isOr) = (Inner(), Inner(), depth == 0 || random.Next(2) == 0);
                return new(
                    $"({left.Text} {(isOr ? "OR " : "")}{right.Text})",
                    left.About == right.About ? left.About : null,
                    item => isOr ? left.Holds(item) || right.Holds(item) : left.Holds(item) && right.Holds(item));
            case 2:
                var inner = Inner();
                return inner.Text.Contains("-(", StringComparison.Ordinal)
                    ? inner
                    : new($"-({inner.Text})", inner.About, item => !inner.Holds(item));
            case 3:
                return new($"has:{nameOf(id)}", id, item => Values(item, id).Count > 0);
            case 4:
                return new("is:misfit", null, item => item.HasMisfits);
            case 5:
                var (word, isPrefix) = (Folding.Fold(random.GetItems(RandomWrites.Words, 1)[0]), random.Next(2) == 0);
                return new(isPrefix ? $"{word}*" : $"\"{word}\"", null, item => Terms(item, "notes").Append(Folding.Fold(item.Name))
                    .SelectMany(text => text.Split(' '))
                    .Any(token => isPrefix ? token.StartsWith(word, StringComparison.Ordinal) : token == word));
            default:
                return TextIds.Contains(id) ? OnText(random, id, nameOf(id)) : OnNumber(random, id, nameOf(id));
        }
    }

    private static (decimal, decimal) Point(decimal number) => (number, number);

    private static RandomClause OnText(Random random, string id, string name)
    {
        string[] choices = id switch
        {
            "kind" => RandomWrites.Kinds,
            "seasons" => RandomWrites.Seasons,
            "origin" => [.. RandomWrites.Places, "china"],
            "used" => ["true", "false"],
            "tag" => RandomWrites.Tags,
            _ => RandomWrites.Words,
        };
        var wanted = random.GetItems(choices, random.Next(1, 6));
        var list = string.Join(',', wanted.Select(value => $"\"{value}\""));
        bool IsAny(Item item) => Terms(item, id).Intersect(wanted.Select(Folding.Fold)).Any();
        return random.Next(id == "used" ? 4 : 5) switch
        {
            0 => new($"{name}!={list}", id, item => Values(item, id).Count > 0 && !IsAny(item)),
            4 => new(
                $"{name}~{list}",
                id,
                item => Terms(item, id).Any(term => wanted.Any(part => term.Contains(Folding.Fold(part), StringComparison.Ordinal)))),
            _ => new($"{name}:{list}", id, IsAny),
        };
    }

    private static RandomClause OnNumber(Random random, string id, string name)
    {
        var (start, step) = id switch { "weight" => (0, 100), "bought" => (new DateOnly(2022, 11, 1).DayNumber, 25), _ => (-1, 1) };
        var low = start + (random.Next(10) * step);
        var high = low + (random.Next(10) * step);
        string Text(int number) => id switch
        {
            "weight" => random.Next(2) == 0 ? $"{number}g" : $"{number}e-3kg",
            "bought" => DateOnly.FromDayNumber(number).ToString("o", CultureInfo.InvariantCulture),
            _ => number.ToString(CultureInfo.InvariantCulture),
        };
        var (text, meets) = random.Next(6) switch
        {
            0 => ($"<{Text(high)}", (Func<(decimal Min, decimal Max), bool>)(span => span.Min < high)),
            1 => ($"<={Text(high)}", span => span.Min <= high),
            2 => ($">{Text(low)}", span => span.Max > low),
            3 => ($">={Text(low)}", span => span.Max >= low),
            4 => ($":{Text(low)}..<{Text(high)}", span => span.Max >= low && span.Min < high),
            _ => ($":{Text(low)}..{Text(high)}", span => span.Max >= low && span.Min <= high),
        };
        return new(name + text, id, item => Spans(item, id).Any(meets));
    }
}
