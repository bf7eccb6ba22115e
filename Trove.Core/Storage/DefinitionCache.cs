using System.Collections.Concurrent;
using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>Spares parsing a schema's definition again while its stored text stays the same. Equal text gives the same object.</summary>
internal sealed class DefinitionCache
{
    private readonly ConcurrentDictionary<long, (string Text, SchemaDefinition Definition)> latest = new();

    public SchemaDefinition Get(long schemaId, string text)
    {
        if (!latest.TryGetValue(schemaId, out var known) || known.Text != text)
        {
            latest[schemaId] = known = (text, SchemaDefinition.Load(text));
        }

        return known.Definition;
    }
}
