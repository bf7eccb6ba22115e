using System.Text.Json;

namespace Trove.Core.Transfer.Reading;

/// <summary>A place in a JSON document that holds records.</summary>
/// <param name="Path">The keys that lead there from the top.</param>
/// <param name="Count">How many records it holds.</param>
/// <param name="IsKeyed">Whether they are the values of an object, not the elements of an array.</param>
internal sealed record RecordList(string[] Path, int Count, bool IsKeyed)
{
    public string Name => string.Join('.', Path);
}

/// <summary>The outer shape of a JSON file: whether it is a bundle, and where its records are.</summary>
internal sealed class JsonOutline
{
    private const int DeepestList = 3;
    private const int MostKeys = 100;

    private readonly CancellationToken cancellation;
    private readonly Dictionary<string, JsonTokenType> topKeys = [];
    private bool listsHaveNames;

    public JsonOutline(JsonCursor json, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        if (json.Peek() != JsonTokenType.StartObject)
        {
            return;
        }

        SurveyObject(json, []);
        var isOneItem = topKeys.Any(key => Headers.NameRank(key.Key) is not null && key.Value == JsonTokenType.String) && !listsHaveNames;
        var isLines = json.Peek() != JsonTokenType.None;
        IsBundle = !isLines && (HasFormat || (Has("schemas", JsonTokenType.StartArray) && Has("items", JsonTokenType.StartArray)));
        if (isLines || isOneItem || (Has("data", JsonTokenType.StartObject) && topKeys.ContainsKey("schema_id")))
        {
            Lists.Clear();
        }
    }

    public bool IsBundle { get; }

    /// <summary>Empty when the records stand at the top: in an array, or one after another.</summary>
    public List<RecordList> Lists { get; } = [];

    /// <summary>The first of the top object's keys.</summary>
    public IEnumerable<string> TopKeys => topKeys.Keys;

    private bool HasFormat { get; set; }

    private bool Has(string key, JsonTokenType kind) => topKeys.GetValueOrDefault(key) == kind;

    /// <returns>Whether the object has any value that is neither an object nor a list.</returns>
    private bool SurveyObject(JsonCursor json, string[] path)
    {
        var (listsBefore, count, records, hasScalar) = (Lists.Count, 0, 0, false);
        var idLikeKeys = true;
        foreach (var key in json.Keys())
        {
            cancellation.ThrowIfCancellationRequested();
            var kind = json.Peek();
            var isEarly = ++count <= MostKeys;
            idLikeKeys &= key.Any(char.IsDigit);
            hasScalar |= kind is not (JsonTokenType.StartObject or JsonTokenType.StartArray);
            if (path is [] && isEarly)
            {
                topKeys[key] = kind;
            }

            if (kind == JsonTokenType.StartObject && isEarly && path.Length + 1 < DeepestList)
            {
                records += SurveyObject(json, [.. path, key]) ? 1 : 0;
            }
            else if (kind == JsonTokenType.StartArray && isEarly)
            {
                SurveyArray(json, [.. path, key]);
            }
            else if (path is [] && key == "format" && kind == JsonTokenType.String)
            {
                HasFormat = json.Value().ValueEquals("trove-bundle");
            }
            else
            {
                records += kind == JsonTokenType.StartObject ? 1 : 0;
                json.Skip();
            }
        }

        // {"meta": {…}, "data": {"items": […]}} is a wrapper, though all its values are objects.
        var largestWithin = Lists.Skip(listsBefore).Select(list => list.Count).DefaultIfEmpty().Max();
        if (count > 0 && records == count && (idLikeKeys || (count > 1 && (largestWithin == 0 || (count > 2 && largestWithin < count)))))
        {
            Lists.RemoveRange(listsBefore, Lists.Count - listsBefore);
            Lists.Add(new RecordList(path, count, IsKeyed: true));
            listsHaveNames = true;
        }

        return hasScalar;
    }

    private void SurveyArray(JsonCursor json, string[] path)
    {
        var records = 0;
        foreach (var kind in json.Elements())
        {
            cancellation.ThrowIfCancellationRequested();
            if (kind == JsonTokenType.StartObject && ++records == 1)
            {
                listsHaveNames |= json.Value().EnumerateObject().Any(property => Headers.NameRank(property.Name) is not null);
                continue;
            }

            records += kind == JsonTokenType.StartArray ? 1 : 0;
            json.Skip();
        }

        if (records > 0)
        {
            Lists.Add(new RecordList(path, records, IsKeyed: false));
        }
    }
}
