using System.Text;
using Trove.Core.Fields;
using Trove.Core.Search.Columns;
using Trove.Core.Search.Language;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Search.Running;

/// <summary>Whether an entry of a column passes.</summary>
internal delegate bool EntryTest(Column column, int entry);

/// <summary>Reads a condition's values as its field understands them, or says why the condition cannot hold.</summary>
internal sealed class ConditionReader(SearchScope scope)
{
    private const int FewValues = 4;

    /// <summary>Why some part of a query can hold in none of the schemas, or null.</summary>
    public string? Refuse(Query query) => query.Leaves().Select(leaf => leaf.Query switch
    {
        InState { State: var state } when ItemState.Find(state) is null =>
            $"There is no state {Problem.Quote(state)}. Try {string.Join(", ", ItemState.All.Select(known => $"is:{known.Name}"))}.",
        SubjectQuery { Subject: { IsField: true } subject } when scope.Fields.Lead(subject) is null =>
            $"There is no field {Problem.Quote(subject.Name)}.",
        Condition kind when kind.Subject == Subject.Schema && !scope.Schemas.Any(schema => kind.Values.Any(schema.IsCalled)) =>
            $"There is no schema {Problem.Quote(kind.Values[0])}.",
        Condition condition => Refuse(condition),
        _ => null,
    }).FirstOrDefault(problem => problem is not null);

    /// <param name="condition">The condition.</param>
    /// <param name="field">The field that its subject means in some schema, or null for what every item has.</param>
    public Parsed<EntryTest> Read(Condition condition, Field? field)
    {
        // Fields that act as one take a bare number in one unit.
        if (field is not null && scope.Fields.Lead(condition.Subject) is { } lead
            && SearchScope.FamilyOf(lead) == SearchScope.FamilyOf(field))
        {
            field = lead;
        }

        var test = (condition.Subject.Member, field?.IndexKind ?? scope.Fields.KindOf(condition.Subject)) switch
        {
            ({ } member, _) when field is null || !QueryFields.Members(field).Contains(member) => new Problem($"It has no {member}."),
            ("unit", _) => Texts(condition.Operator, condition.Values.Select(value => Symbol(value, field?.DefaultUnit?.Category))),
            (_, IndexKind.Presence) => new Problem($"Only has:{condition.Subject} can be asked of it."),
            (_, IndexKind.Text or IndexKind.Choice) => Texts(condition.Operator, condition.Values.Select(NaturalOrder.Key)),
            (_, IndexKind.Flag) => Flags(condition),
            var (_, kind) => Numbers(condition, field, kind == IndexKind.Span),
        };
        return test.Then<EntryTest>(passes =>
            condition.Operator.Excludes ? new EntryTest((column, entry) => entry != Column.None && !passes(column, entry)) : passes);
    }

    private static byte[] Symbol(string unit, UnitCategory? category) =>
        Encoding.UTF8.GetBytes(UnitCatalog.Find(unit, category)?.Symbol ?? unit);

    private static Parsed<EntryTest> Flags(Condition condition)
    {
        var flags = condition.Values.Select(BooleanReader.Read).ToList();
        return !condition.Operator.TestsEquality ? new Problem("It is either true or false.")
            : flags.Find(flag => !flag.Ok).Problem is { } problem ? new Problem(problem)
            : Texts(Operator.Is, flags.Select(flag => NaturalOrder.Key(flag.Value ? "true" : "false")));
    }

    private static Parsed<EntryTest> Texts(Operator relation, IEnumerable<byte[]> values)
    {
        var wanted = values.ToList();
        var tests = relation.TestsEquality && wanted.Count > FewValues
            ? [AnyOf(wanted)]
            : wanted.Select(relation.Texts).ToArray();
        return new EntryTest((column, entry) =>
        {
            foreach (var term in column.Terms[entry])
            {
                foreach (var test in tests)
                {
                    if (test(column.Folded[term]))
                    {
                        return true;
                    }
                }
            }

            return false;
        });
    }

    private static TextTest AnyOf(List<byte[]> values)
    {
        var set = new ByteSet();
        values.ForEach(value => set.TryAdd(value));
        return text => set.IndexOf(text) >= 0;
    }

    private string? Refuse(Condition condition)
    {
        IEnumerable<Field?> fields = condition.Subject.IsField
            ? scope.Schemas.Select(schema => scope.FieldOf(schema, condition.Subject)).Where(field => field is not null)
            : [null];
        var problems = fields.Select(field => Read(condition, field).Problem).ToList();
        return problems.Contains(null)
            ? null
            : $"{Problem.Quote(condition.ToString())} cannot hold for {condition.Subject.Label}. {problems[0]}";
    }

    private Parsed<EntryTest> Numbers(Condition condition, Field? field, bool isSpan)
    {
        var read = condition.Values.Select(value => ReadInterval(condition.Operator, value, field)).ToList();
        if (read.Find(interval => !interval.Ok).Problem is { } problem)
        {
            return new Problem(problem);
        }

        var intervals = read.Select(interval => interval.Value).ToArray();
        var (step, member) = (isSpan ? 2 : 1, condition.Subject.Member);
        var (least, greatest) = (member == "max" ? 1 : 0, isSpan && member != "min" ? 1 : 0);
        return new EntryTest((column, entry) =>
        {
            for (var numbers = column.Numbers[entry]; !numbers.IsEmpty; numbers = numbers[step..])
            {
                foreach (ref readonly var interval in intervals.AsSpan())
                {
                    if (interval.Meets(numbers[least], numbers[greatest]))
                    {
                        return true;
                    }
                }
            }

            return false;
        });
    }

    private Parsed<Interval> ReadInterval(Operator relation, string value, Field? field)
    {
        if (relation.Numbers is not { } interval)
        {
            return new Problem($"The operator {relation} is for text. Compare with : < or >.");
        }

        if (!relation.TakesList || RangeText.Read(value) is not { } range)
        {
            return ReadBound(value, field).Then<Interval>(bound => interval(bound));
        }

        var from = range.From == "" ? Interval.Everything : ReadInterval(Operator.AtLeast, range.From, field);
        var to = range.To == "" ? Interval.Everything : ReadInterval(range.ExcludesEnd ? Operator.Below : Operator.AtMost, range.To, field);
        return from.Then(low => to.Then<Interval>(high =>
            low.Low.CompareTo(high.High) > 0 ? new Problem("The range ends before it starts.") : high with { Low = low.Low }));
    }

    private Parsed<Bound> ReadBound(string text, Field? field) => field?.ReadBound(text, scope.Bounds)
        ?? DateReader.ReadPeriod(text, scope.Bounds.Today).Then<Bound>(period => new Bound(period.First.Ticks, period.Last.Ticks));
}
