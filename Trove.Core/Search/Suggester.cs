using System.Text.RegularExpressions;
using Trove.Core.Fields;
using Trove.Core.Search.Counting;
using Trove.Core.Search.Language;
using Trove.Core.Search.Running;
using Trove.Core.Text;

namespace Trove.Core.Search;

/// <summary>Offers ways to finish what stands before the caret: a field's name, an operator, a value.</summary>
internal sealed partial class Suggester(SearchScope scope, string text, int caret, int limit)
{
    private const int ShortestValueHint = 3;
    private const string Name = """(?:^|[\s(])-?(?<name>"(?:[^"]|"")*"(?:\.\w+)?|[^\s"():=<>!~-][^\s"():=<>!~]*)""";

    private static readonly string[] DateHints = ["today", "today-7d", "today+7d", "today-1y"];

    // What is left of the word under the caret is replaced too.
    private readonly int end = caret + text[caret..].TakeWhile(c => !char.IsWhiteSpace(c) && c is not (')' or ',')).Count();

    private IEnumerable<Subject> Subjects =>
        [.. scope.ChosenFields.Select(each => Subject.Field(each.Name)), Subject.Tag, Subject.ItemName, Subject.Created, Subject.Updated];

    public List<Suggestion> Suggest()
    {
        var head = text[..caret];
        if (InValue().Match(head) is { Success: true } condition && ForValue(condition) is { } values)
        {
            return [.. values.Take(limit)];
        }

        var word = InName().Match(head).Groups["typed"];
        var operators = AfterName().Match(head).Groups["name"] is { Success: true } name && Resolve(name.Value) is { } subject
            ? Operators(subject, name.Index)
            : [];
        var others = word.Success && word.Length > 0 ? Names(word.Value, word.Index).Concat(Hints(word.Value, word.Index))
            : string.IsNullOrWhiteSpace(head) ? Names("", caret) : [];
        return [.. operators.Concat(others).DistinctBy(suggestion => suggestion.Text).Take(limit)];
    }

    private static string Unquoted(string typed) =>
        typed.Replace("\"\"", "\0", StringComparison.Ordinal).Replace("\"", "", StringComparison.Ordinal).Replace('\0', '"');

    /// <summary>Those of which some word starts with what was typed, the ones that start so themselves first.</summary>
    private static IEnumerable<T> Starting<T>(IEnumerable<T> candidates, Func<T, string> name, string typed) =>
        from candidate in candidates
        let at = $" {QueryFields.Loose(name(candidate))}".IndexOf($" {QueryFields.Loose(Unquoted(typed))}", StringComparison.Ordinal)
        where at >= 0
        orderby at > 0
        select candidate;

    private Subject? Resolve(string name) => scope.Fields.Resolve(Unquoted(name), quoted: name.StartsWith('"'));

    private string Detail(Subject subject) => scope.Fields.Lead(subject)?.Type.Label ?? "Every item";

    private IEnumerable<Suggestion> Names(string typed, int start)
    {
        var fields = Starting(Subjects.Where(each => scope.Fields.KindOf(each) != IndexKind.Presence), each => each.Name, typed);
        Suggestion[] keywords = [new("has:", "Has a value in a field", "has:", start, end), new("is:", "Is in a state", "is:", start, end)];
        var named = fields.Select(each => new Suggestion(each.Label, Detail(each), $"{each}:", start, end));
        return named.Concat(Starting(keywords, each => each.Label, typed));
    }

    private IEnumerable<Suggestion> Operators(Subject subject, int start) =>
        from relation in Operator.All
        let kind = scope.Fields.KindOf(subject)
        where kind switch
        {
            IndexKind.Presence => false,
            IndexKind.Flag => relation == Operator.Is,
            IndexKind.Text or IndexKind.Choice => relation.TakesList && relation != Operator.Like,
            _ => relation.Numbers is not null,
        }
        select new Suggestion(
            $"{subject}{relation}", $"{subject.Label} {QueryWording.Of(relation, kind)}…", $"{subject}{relation}", start, end);

    /// <summary>
    /// The options of any field that a plain word could be the start of: <c>coop</c> for a mechanic named Cooperative Game.
    /// </summary>
    private IEnumerable<Suggestion> Hints(string typed, int start) =>
        from subject in Subjects
        where typed.Length >= ShortestValueHint && scope.Fields.KindOf(subject) == IndexKind.Choice
        from option in Starting(Options(subject, typed), each => each.Value, typed)
        where option.Count > 0
        orderby option.Count descending
        select new Suggestion(option.Value, subject.Label, $"{new Condition(subject, option.Value)} ", start, end, option.Count);

    private IEnumerable<Suggestion>? ForValue(Match condition)
    {
        var (name, typed, start) = (condition.Groups["name"].Value, condition.Groups["typed"].Value, condition.Groups["typed"].Index);
        Suggestion Offer(string label, string detail, string value, int? count = null) =>
            new(label, detail, $"{value} ", start, end, count);

        if (name.Equals("is", StringComparison.OrdinalIgnoreCase))
        {
            return Starting(ItemState.All, state => state.Name, typed).Select(state => Offer(state.Name, state.Wording, state.Name));
        }

        if (name.Equals(Subject.Place.Name, StringComparison.OrdinalIgnoreCase))
        {
            var places = scope.Places.Count(scope.Chosen.Select(part => new Slice(part, part.Table.Live)), []);
            return Starting(places, place => place.Value, typed)
                .Select(place => Offer(place.Value, "Place", QueryPrinter.Value(place.Value), place.Count));
        }

        if (name.Equals(Subject.Schema.Name, StringComparison.OrdinalIgnoreCase))
        {
            return Starting(scope.Schemas.Select(schema => schema.Name).Distinct(), each => each, typed)
                .Select(each => Offer(each, "Kind of item", QueryPrinter.Value(each)));
        }

        if (name.Equals("has", StringComparison.OrdinalIgnoreCase))
        {
            var optional = Subjects.Except([Subject.Created, Subject.Updated]).Prepend(Subject.Image);
            return Starting(optional, each => each.Name, typed).Select(each => Offer(each.Label, Detail(each), each.ToString()));
        }

        if (Resolve(name) is not { } subject)
        {
            return null;
        }

        var taken = condition.Groups["taken"].Captures.Select(value => Folding.Fold(Unquoted(value.Value))).ToHashSet();
        return scope.Fields.KindOf(subject) switch
        {
            IndexKind.Moment => Starting(DateHints, hint => hint, typed).Select(hint => Offer(hint, "Or a date such as 2024-03", hint)),
            IndexKind.Choice or IndexKind.Flag =>
                from option in Options(subject, typed)
                where !taken.Contains(Folding.Fold(option.Value))
                orderby !Starting([option], each => each.Value, typed).Any(), option.Count descending
                select Offer(option.Value, subject.Label, QueryPrinter.Value(option.Value), option.Count),
            _ => [],
        };
    }

    private List<FacetOption> Options(Subject subject, string typed)
    {
        using var spread = new Spread(scope, subject.Whole, [.. scope.Chosen.Select(part => new Slice(part, part.Table.Live))]);
        var wanted = subject.Member is null ? Operator.Contains.Texts(NaturalOrder.Key(Unquoted(typed))) : null;
        return new TermCounts(spread.Tallies).Options(spread.Listed, [], Facet.MaxOptions, wanted).Options;
    }

    [GeneratedRegex(Name + """\s*(?::|=|!=|<=?|>=?|~~?)\s?(?:(?<taken>"(?:[^"]|"")*"|[^\s,"()]+),)*(?<typed>"(?:[^"]|"")*|[^\s,"()]*)$""")]
    private static partial Regex InValue();

    [GeneratedRegex(Name + @"\s?$")]
    private static partial Regex AfterName();

    [GeneratedRegex("""^(?>(?:[^"]*"[^"]*")*)[^"]*?(?<=^|[\s(])-?(?<typed>"[^"]*|[^\s"()]*)$""")]
    private static partial Regex InName();
}
