using Trove.Core.Fields;
using Trove.Core.Formulas;
using Trove.Core.Text;

namespace Trove.Core.Model.Drafts;

/// <summary>What is wrong with a draft, and the definition that the rest of it makes.</summary>
public sealed class DraftCheck
{
    private static readonly string[] Members = ["value", "unit", "min", "max", "count"];

    private readonly Dictionary<string, List<string>> byKey = [];
    private readonly List<string> general = [];

    public DraftCheck(SchemaDraft draft)
    {
        NameProblem = Names.Refuse(draft.Name, "schema");
        Definition = ReadWhatIsSound(draft);
        foreach (var field in draft.Fields)
        {
            Add(field.Id, field.RefuseName(draft.Fields));
        }

        var taken = new HashSet<string>();
        foreach (var section in draft.Sections)
        {
            var name = section.Name.Trim();
            var repeat = taken.Add(name) ? null : $"Another section is already named {Problem.Quote(name)}.";
            Add(section.Key, Names.Refuse(name, "section") ?? repeat);
        }
    }

    /// <summary>The draft without the fields that are wrong, for a preview.</summary>
    public SchemaDefinition Definition { get; }

    public string? NameProblem { get; }

    /// <summary>What is wrong that belongs to no field or section.</summary>
    public IReadOnlyList<string> GeneralProblems => general;

    /// <summary>How many things must be mended before the draft can be saved.</summary>
    public int Count => byKey.Count + general.Count + (NameProblem is null ? 0 : 1);

    public IReadOnlyList<string> ProblemsOf(DraftField field) => byKey.GetValueOrDefault(field.Id, []);

    public IReadOnlyList<string> ProblemsOf(DraftSection section) => byKey.GetValueOrDefault(section.Key, []);

    /// <summary>What is wrong with the template under a key of <see cref="SchemaTemplates"/>.</summary>
    public IReadOnlyList<string> ProblemsOfTemplate(string key) => byKey.GetValueOrDefault(key, []);

    /// <summary>What a formula can write for a field: itself, then each of its members, as in <c>[Play Time].max</c>.</summary>
    public static IReadOnlyList<string> SpellingsOf(Field field)
    {
        var name = Formula.Rename("x", _ => field.Name);
        return [name, .. Members.Where(member => field.ExampleOperand(member) is not null).Select(member => $"{name}.{member}")];
    }

    private SchemaDefinition ReadWhatIsSound(SchemaDraft draft)
    {
        var wrong = new HashSet<DraftField>();
        for (var first = true; ; first = false)
        {
            try
            {
                return SchemaDefinition.Read(draft.ToJson(field => !wrong.Contains(field), withSettings: first));
            }
            catch (TroveException refusal)
            {
                var known = wrong.Count;
                foreach (var (name, problems) in refusal.Errors)
                {
                    var field = draft.Fields.FirstOrDefault(each => each.Name == name);
                    if (field is not null)
                    {
                        wrong.Add(field);
                    }

                    // Later rounds only find the formulas that use a field which was left out.
                    foreach (var problem in first ? problems : [])
                    {
                        Add(field?.Id ?? (name is SchemaTemplates.NameKey or SchemaTemplates.LabelKey ? name : null), problem);
                    }
                }

                if (!first && wrong.Count == known)
                {
                    return SchemaDefinition.Empty;
                }
            }
        }
    }

    private void Add(string? key, string? problem)
    {
        if (problem is not null)
        {
            (key is null ? general : byKey[key] = byKey.GetValueOrDefault(key, [])).Add(problem);
        }
    }
}
