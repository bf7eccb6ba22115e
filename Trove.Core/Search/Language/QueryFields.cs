using Trove.Core.Fields;
using Trove.Core.Text;

namespace Trove.Core.Search.Language;

/// <summary>
/// The fields that a query can name. Those of several schemas whose names differ at most in case, accents and underscores act as one,
/// led by the first of them, unless some schema tells such names apart.
/// </summary>
internal sealed class QueryFields
{
    private readonly Dictionary<string, Field> byName = [];
    private readonly Dictionary<string, Field> byLooseName = [];
    private readonly Dictionary<string, Field?> byLetters = [];
    private readonly List<Field> leads = [];

    /// <param name="schemas">The fields of each schema.</param>
    public QueryFields(IEnumerable<IReadOnlyList<Field>> schemas)
    {
        var named = schemas.Select(fields => fields.Select(field => (Field: field, Loose: Loose(field.Name))).ToList()).ToList();
        var toldApart = named.SelectMany(fields => fields.CountBy(each => each.Loose))
            .Where(name => name.Value > 1)
            .Select(name => name.Key)
            .ToHashSet();
        foreach (var (field, loose) in named.SelectMany(fields => fields))
        {
            byLooseName.TryAdd(loose, field);
            var lead = toldApart.Contains(loose) ? field : byLooseName[loose];
            if (byName.TryAdd(field.Name, lead) && lead == field)
            {
                leads.Add(field);
                byLetters[Letters(field.Name)] = byLetters.ContainsKey(Letters(field.Name)) ? null : field;
            }
        }
    }

    /// <summary>One field for each name. Its kind and default unit hold for the others of that name.</summary>
    public IReadOnlyList<Field> Leads => leads;

    public Field? Lead(Subject subject) => subject.IsField ? byName.GetValueOrDefault(subject.Name) : null;

    /// <summary>The field among one schema's that the subject stands for.</summary>
    public Field? Among(IReadOnlyList<Field> fields, Subject subject) =>
        Lead(subject) is { } lead ? fields.FirstOrDefault(field => byName.GetValueOrDefault(field.Name) == lead) : null;

    /// <summary>What a name before an operator means. Quotes tell a field named "tag" from the item's tags.</summary>
    public Subject? Resolve(string name, bool quoted = false) =>
        BuiltIn(name) is var builtIn && builtIn == Subject.Tag && !quoted ? builtIn : FindField(name) ?? builtIn;

    public Subject? FindField(string name)
    {
        if (Find(name) is { } whole)
        {
            return Subject.Field(whole.Name);
        }

        var dot = name.LastIndexOf('.');
        if (dot <= 0 || Find(name[..dot]) is not { } field)
        {
            // "caffeinated" for "Caffeinated?", where no other field or built-in name has just those letters.
            return BuiltIn(name) is null && name != "" && name.All(c => char.IsLetterOrDigit(c) || c == '_')
                && byLetters.GetValueOrDefault(Letters(name)) is { } near ? Subject.Field(near.Name) : null;
        }

        return (name[(dot + 1)..].ToLowerInvariant(), field) switch
        {
            ("value", { IndexKind: IndexKind.Number }) => Subject.Field(field.Name),
            var (member, _) when Members(field).Contains(member) => Subject.Field(field.Name) with { Member = member },
            _ => null,
        };
    }

    /// <summary>What a name means to a chart or a grouping, if its values can be counted.</summary>
    public Subject? FindCountable(string name) =>
        Resolve(name, quoted: true) is { Member: null } subject && subject != Subject.ItemName && KindOf(subject) != IndexKind.Presence
            ? subject
            : null;

    public IndexKind KindOf(Subject subject) => subject switch
    {
        { Member: "unit" } => IndexKind.Choice,
        { IsField: true } => Lead(subject)?.IndexKind ?? IndexKind.Text,
        _ when subject == Subject.Created || subject == Subject.Updated => IndexKind.Moment,
        _ => subject == Subject.Tag ? IndexKind.Choice : subject == Subject.Image ? IndexKind.Presence : IndexKind.Text,
    };

    public static string[] Members(Field field) =>
        field.IndexKind == IndexKind.Span ? ["min", "max"] : field.DefaultUnit is null ? [] : ["unit"];

    public static Subject? BuiltIn(string name) => name.ToLowerInvariant() switch
    {
        "name" => Subject.ItemName,
        "tag" or "tags" => Subject.Tag,
        "created_at" => Subject.Created,
        "updated_at" => Subject.Updated,
        _ => null,
    };

    public static string Loose(string name) => Folding.Fold(name.Replace('_', ' ').Trim());

    private static string Letters(string name) => string.Concat(Folding.Fold(name).Where(char.IsLetterOrDigit));

    private Field? Find(string name) =>
        byName.GetValueOrDefault(name) ?? (byLooseName.TryGetValue(Loose(name), out var field) ? byName[field.Name] : null);
}
