using Trove.Core.Search.Language;
using Trove.Core.Text;

namespace Trove.Core.Search;

/// <summary>What a sidebar reads from a query and does to it. Each edit gives a new query, and leaves the rest of it as it was.</summary>
public static class QueryEdits
{
    /// <summary>The options that the query ticks: those of <c>kind:Top,Shoes</c> and of <c>(kind:Top OR -has:kind)</c>.</summary>
    public static IReadOnlyList<string> Ticked(this Query query, Subject subject) =>
        [.. TicksOf(query, subject).OfType<Condition>().SelectMany(condition => condition.Values).DistinctBy(Key)];

    public static bool Ticks(this Query query, Subject subject, string option) =>
        query.Ticked(subject).Any(value => Key(value) == Key(option));

    public static bool TicksNoValue(this Query query, Subject subject) => TicksOf(query, subject).Any(tick => tick is Negation);

    /// <summary>Ticks an option, or unticks it. An item with any of a field's ticked options matches.</summary>
    public static Query Toggle(this Query query, Subject subject, string option) => query.Ticks(subject, option)
        ? Untick(query, subject, value => Key(value) == Key(option), noValue: false)
        : Tick(query, subject, [option], noValue: false);

    public static Query ToggleNoValue(this Query query, Subject subject) =>
        query.TicksNoValue(subject) ? Untick(query, subject, _ => false, noValue: true) : Tick(query, subject, [], noValue: true);

    /// <summary>The ends to which the query holds a number or a date, as typed. An open end is null.</summary>
    public static (string? From, string? To) RangeOf(this Query query, Subject subject)
    {
        var (from, to) = ("", "");
        foreach (var condition in query.Clauses.OfType<Condition>().Where(each => each.Subject == subject && each.Values.Count == 1))
        {
            var (relation, value) = (condition.Operator, condition.Values[0]);
            (from, to) = relation == Operator.Is ? RangeText.Read(value) is { } range ? (range.From, range.To) : (value, value)
                : relation == Operator.Above || relation == Operator.AtLeast ? (value, to)
                : relation == Operator.Below || relation == Operator.AtMost ? (from, value)
                : (from, to);
        }

        return (from == "" ? null : from, to == "" ? null : to);
    }

    /// <summary>
    /// Puts a range, ends included, in place of the subject's conditions. An end such as <c>1.5 kg</c> may be left blank.
    /// </summary>
    public static Query WithRange(this Query query, Subject subject, string? from, string? to) => (from?.Trim(), to?.Trim()) switch
    {
        (null or "", null or "") => query.Without(subject),
        (var least, null or "") => query.With(new Condition(subject, Operator.AtLeast, [least])),
        (null or "", var most) => query.With(new Condition(subject, Operator.AtMost, [most])),
        var (least, most) => query.With(new Condition(subject, least == most ? least : new RangeText(least, most).ToString())),
    };

    /// <summary>Adds a condition in place of any that are about the same subject alone.</summary>
    public static Query With(this Query query, Query condition)
    {
        var subject = condition.SoleSubject;
        var position = query.Clauses.TakeWhile(clause => subject is null ? clause != condition : clause.SoleSubject != subject).Count();
        var rest = query.Clauses.Where(clause => subject is null ? clause != condition : clause.SoleSubject != subject).ToList();
        rest.Insert(position, condition);
        return Query.All(rest);
    }

    /// <summary>Takes out the conditions that are about this subject alone.</summary>
    public static Query Without(this Query query, Subject subject) =>
        Query.All(query.Clauses.Where(clause => clause.SoleSubject != subject));

    /// <summary>Takes out every condition, and keeps the words.</summary>
    public static Query WordsAlone(this Query query) => Query.All(query.Clauses.Where(clause => clause is Word or Phrase));

    /// <summary>One chip for each ticked option and for each other condition. Words have none: they stand in the box.</summary>
    internal static List<Chip> Chips(this Query query, QueryWording wording)
    {
        var chips = new List<Chip>();
        foreach (var (index, clause) in query.Clauses.Index().Where(clause => clause.Item is not (Word or Phrase)))
        {
            var rest = (Query replacement) => Query.All(query.Clauses.Select((other, i) => i == index ? replacement : other));
            if (clause.SoleSubject is not { } subject || !IsTicks(clause, subject))
            {
                chips.Add(new Chip(wording.Of(clause), rest(Query.Everything)));
                continue;
            }

            foreach (var value in clause.Ticked(subject))
            {
                chips.Add(new Chip(wording.Of(new Condition(subject, value)), rest(clause.Toggle(subject, value))));
            }

            if (clause.TicksNoValue(subject))
            {
                chips.Add(new Chip(wording.Of(NoValue(subject)), rest(clause.ToggleNoValue(subject))));
            }
        }

        return chips;
    }

    private static string Key(string option) => Folding.Fold(option).Trim();

    private static Query NoValue(Subject subject) => Query.Except(new HasValue(subject));

    private static bool IsTicks(Query clause, Subject subject) => clause.Alternatives.Count > 0 && clause.Alternatives.All(part =>
        part is Condition condition ? condition.Subject == subject && condition.Operator == Operator.Is : part == NoValue(subject));

    private static IEnumerable<Query> TicksOf(Query query, Subject subject) =>
        query.Clauses.Where(clause => IsTicks(clause, subject)).SelectMany(clause => clause.Alternatives);

    private static Query Clause(Subject subject, IReadOnlyList<string> options, bool noValue) => (options.Count > 0, noValue) switch
    {
        (true, true) => Query.Any(new Condition(subject, Operator.Is, options), NoValue(subject)),
        (true, false) => new Condition(subject, Operator.Is, options),
        (false, true) => NoValue(subject),
        _ => Query.Everything,
    };

    private static Query Tick(Query query, Subject subject, string[] options, bool noValue)
    {
        var clauses = query.Clauses.Append(Query.Everything).ToList();
        var index = clauses.FindIndex(clause => clause == Query.Everything || IsTicks(clause, subject));
        clauses[index] = Clause(subject, [.. clauses[index].Ticked(subject), .. options], noValue || clauses[index].TicksNoValue(subject));
        return Query.All(clauses);
    }

    private static Query Untick(Query query, Subject subject, Func<string, bool> goes, bool noValue) => Query.All(
        from clause in query.Clauses
        select IsTicks(clause, subject)
            ? Clause(subject, [.. clause.Ticked(subject).Where(value => !goes(value))], !noValue && clause.TicksNoValue(subject))
            : clause);
}

/// <summary>An active condition in words, and the query that is left when it is taken away.</summary>
public sealed record Chip(string Label, Query Without);
