using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Model.Drafts;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Model.Drafts;

/// <summary>Short ways to make, edit and read a draft.</summary>
internal static class Drafting
{
    public static SchemaDraft Draft(string fields) => SchemaDraft.Of("Tea", SchemaDefinition.Read(LibraryShortcuts.Definition(fields)));

    public static DraftField Field(this SchemaDraft draft, string name) => draft.Fields.Single(field => field.Name == name);

    public static void Rename(this SchemaDraft draft, string from, string to)
    {
        draft.Field(from).TypedName = to;
        draft.SettleNames();
    }

    public static DraftField Add(this SchemaDraft draft, string name, string type, int section = 0)
    {
        var field = draft.Add(draft.Sections[section], FieldType.Find(type));
        draft.Rename(field.Name, name);
        return field;
    }

    /// <summary>"Details: a, b | More: c".</summary>
    public static string Layout(this SchemaDraft draft) =>
        string.Join(
            " | ", draft.Sections.Select(section => $"{section.Name}: {string.Join(", ", section.Fields.Select(field => field.Name))}"));

    public static string Renames(this DraftField field) =>
        string.Join(", ", field.RenamedOptions.Select(option => $"{option.Key}→{option.Value}").Order(StringComparer.Ordinal));
}
