using System.Text.Json.Serialization;

namespace Trove.Core.Model.Drafts;

/// <summary>A section of a <see cref="SchemaDraft"/>.</summary>
public sealed class DraftSection
{
    /// <summary>Tells sections apart while they are edited. It is not saved with the schema.</summary>
    [JsonInclude]
    public string Key { get; internal init; } = DefinitionReader.NewId();

    public string Name { get; set; } = "";

    [JsonIgnore]
    public IReadOnlyList<DraftField> Fields => Members;

    [JsonInclude]
    internal List<DraftField> Members { get; init; } = [];
}

/// <summary>A field that was taken out of a draft, and where it stood.</summary>
public sealed record RemovedField(DraftField Field, string Section, int Position);
