using Trove.Core.Fields;
using Trove.Core.Text;

namespace Trove.Core.Model;

/// <summary>One kind of item in a collection, such as Recipe.</summary>
public sealed record Schema
{
    public long Id { get; init; }

    public required long GroupId { get; init; }

    public required string Name { get; init; }

    public required SchemaDefinition Definition { get; init; }

    /// <summary>Rises with each save.</summary>
    public long Version { get; init; } = 1;

    public DateTime CreatedAt { get; init; }

    public DateTime UpdatedAt { get; init; }

    public DateTime? TrashedAt { get; init; }

    public IReadOnlyList<Field> Fields => Definition.Fields;

    internal OptionHistory OptionHistory { get; init; } = OptionHistory.Empty;

    /// <summary>The names that a field's options have in another version of this schema.</summary>
    internal OptionRenames RenamesTo(Schema other, string fieldId) => OptionHistory.To(other.OptionHistory, fieldId);

    /// <summary>Whether this is its name, in any letter case and with or without accents.</summary>
    internal bool IsCalled(string name) => Folding.Fold(name.Trim()) == Folding.Fold(Name);
}
