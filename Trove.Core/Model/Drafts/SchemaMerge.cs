using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Text;

namespace Trove.Core.Model.Drafts;

/// <summary>One thing that two people changed in different ways, with each side in words.</summary>
public sealed record SchemaClash(string Key, string Subject, string Mine, string Theirs);

/// <summary>Joins two edits of one schema. What only one side changed is taken; what both changed is a clash, to be chosen.</summary>
public sealed class SchemaMerge
{
    private const string Gone = "Removed";

    private readonly SchemaDraft basis;
    private readonly SchemaDraft mine;
    private readonly SchemaDraft theirs;
    private readonly IReadOnlySet<string> takeTheirs;
    private readonly List<SchemaClash> clashes = [];
    private readonly HashSet<string> renamed = [];

    /// <param name="basis">What both started from.</param>
    /// <param name="mine">The edit that is not saved yet.</param>
    /// <param name="theirs">What was saved meanwhile.</param>
    /// <param name="takeTheirs">The keys of the clashes that go their way. All others go mine.</param>
    public SchemaMerge(SchemaDraft basis, SchemaDraft mine, SchemaDraft theirs, IReadOnlySet<string>? takeTheirs = null)
    {
        (this.basis, this.mine, this.theirs) = (basis.Copy(), mine.Copy(), theirs.Copy());
        this.takeTheirs = takeTheirs ?? new HashSet<string>();
        PairNewFields();
        AlignNames();
        var fields = Ids.Select(MergeField).OfType<DraftField>().ToDictionary(field => field.Id);
        Result = new SchemaDraft
        {
            Name = Pick("name", "The schema's name", basis.Name, mine.Name, theirs.Name),
            Outline = new OutlineMerge(this.basis, this.mine, this.theirs).Arrange(fields, Pick),
            Settings = MergeSettings("schema", "The schema", this.basis.Settings, this.mine.Settings, this.theirs.Settings),
            Bin = this.mine.Bin.FindAll(removed => !fields.ContainsKey(removed.Field.Id)),
        };
        if (Result.SortField is null && (this.mine.SortField ?? this.theirs.SortField)?.Name == Result.Text("default_sort"))
        {
            Result.Set("default_sort", null);
        }
    }

    /// <summary>An edit of what they saved.</summary>
    public SchemaDraft Result { get; }

    public IReadOnlyList<SchemaClash> Clashes => clashes;

    private List<string> Ids => [.. theirs.Fields.Concat(mine.Fields).Select(each => each.Id).Distinct()];

    private static bool Same(JsonNode? a, JsonNode? b) => a?.ToJsonString() == b?.ToJsonString();

    private static bool SameSettings(DraftField a, DraftField b) => JsonNode.DeepEquals(a.Settings, b.Settings);

    private static bool SameOptions(DraftField a, DraftField b) => a.Build().Options.SequenceEqual(b.Build().Options);

    private static string Describe(JsonNode? value) => value switch
    {
        null => "Not set",
        JsonArray list => string.Join(", ", list.Select(Describe)),
        JsonObject parts => string.Join("; ", parts.Select(part => $"{part.Key}: {Describe(part.Value)}")),
        _ => value.GetValueKind() switch { JsonValueKind.True => "Yes", JsonValueKind.False => "No", _ => value.ToString() },
    };

    private static string Describe(DraftField? field) => field is null ? Gone : string.Join("; ", field.Settings
        .Where(setting => setting.Key is not ("id" or "type"))
        .Select(setting => $"{Labels.Of(setting.Key)}: {Describe(setting.Value)}")
        .Prepend(field.Type.Label));

    /// <summary>Two new fields of one name are one field.</summary>
    private void PairNewFields()
    {
        foreach (var field in mine.Fields.Where(field => basis.Find(field.Id) is null && theirs.Find(field.Id) is null))
        {
            var twin = theirs.Fields.FirstOrDefault(other => other.Name == field.Name);
            if (twin is not null && basis.Find(twin.Id) is null && mine.Find(twin.Id) is null)
            {
                field.Set("id", twin.Id);
            }
        }
    }

    /// <summary>Gives fields their final names on all three sides, so that a formula which only followed one counts as unchanged.</summary>
    private void AlignNames()
    {
        var wishes =
            from id in Ids
            let sides = (Basis: basis.Find(id)?.Name, Mine: mine.Find(id)?.Name, Theirs: theirs.Find(id)?.Name)
            let name = sides.Mine is null || sides.Theirs is null
                ? sides.Mine ?? sides.Theirs
                : Pick($"{id} name", $"The name of {Problem.Quote(sides.Basis ?? sides.Mine)}", sides.Basis, sides.Mine, sides.Theirs)
            orderby sides.Basis is not null && (sides.Mine is null || sides.Theirs is null), name != sides.Theirs
            select (id, name);
        var names = new Dictionary<string, string>();
        foreach (var (id, name) in wishes)
        {
            names[id] = SchemaDraft.FreeName(name, names.Values);
        }

        // A rename is an edit, which the removal of that field must not pass over unasked.
        renamed.UnionWith(basis.Fields.Where(old => (mine.Find(old.Id) ?? theirs.Find(old.Id))?.Name != old.Name).Select(old => old.Id));
        basis.Rename(names);
        mine.Rename(names);
        theirs.Rename(names);
    }

    private DraftField? MergeField(string id)
    {
        var (old, my, their) = (basis.Find(id), mine.Find(id), theirs.Find(id));
        var subject = $"The field {Problem.Quote((my ?? their)?.Name ?? "")}";
        DraftField? Choose() => Clash(id, subject, Describe(my), Describe(their)) ? their : my;

        if (my is null || their is null)
        {
            // Added by one side, or removed by one.
            return (my ?? their) is not { } kept || old is null ? my ?? their
                : SameSettings(old, kept) && !renamed.Contains(id) ? null
                : Choose();
        }

        if (old is null || my.Type != their.Type)
        {
            // Settings made for one type mean little to another, so the field is taken whole.
            return SameSettings(my, their) || (old is not null && SameSettings(old, their)) ? my
                : old is not null && SameSettings(old, my) ? their
                : Choose();
        }

        var settings = MergeSettings(id, subject, old.Settings, my.Settings, their.Settings);
        var merged = new DraftField
        {
            Name = my.Name,
            TypedName = my.TypedName,
            Settings = settings,
            Shelf = my.Shelf,
            OptionNames = my.OptionNames,
        };

        // My renamed options hold only if my list was taken, and they have not made the same change already.
        if (!SameOptions(merged, my) || (SameOptions(their, my) && !SameOptions(their, old)))
        {
            merged.OptionNames.Clear();
        }

        return merged;
    }

    private JsonObject MergeSettings(string owner, string subject, JsonObject old, JsonObject my, JsonObject their)
    {
        var merged = new JsonObject();
        foreach (var key in their.Concat(my).Select(setting => setting.Key).Distinct())
        {
            var useTheirs = Same(my[key], old[key]) || (!Same(their[key], old[key]) && !Same(my[key], their[key])
                && Clash(
                    $"{owner} setting {key}", $"{subject}: {Labels.Of(key).ToLowerInvariant()}", Describe(my[key]), Describe(their[key])));
            if ((useTheirs ? their : my).TryGetPropertyValue(key, out var value))
            {
                merged[key] = value?.DeepClone();
            }
        }

        return merged;
    }

    private string Pick(string key, string subject, string? old, string my, string their) =>
        my == old || (their != old && their != my && Clash(key, subject, my, their)) ? their : my;

    /// <summary>Notes a clash, and says whether it goes their way.</summary>
    private bool Clash(string key, string subject, string my, string their)
    {
        clashes.Add(new SchemaClash(key, subject, my, their));
        return takeTheirs.Contains(key);
    }
}
