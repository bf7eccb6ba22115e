namespace Trove.Core.Model;

/// <summary>Gathers what is wrong, so that one refusal names every field.</summary>
internal sealed class FieldErrors
{
    private const int FieldsInAMessage = 10;

    private readonly OrderedDictionary<string, IReadOnlyList<string>> errors = [];

    public bool Any => errors.Count > 0;

    public bool Has(string field) => errors.ContainsKey(field);

    public void Add(string field, string message) => errors[field] = [.. errors.GetValueOrDefault(field, []), message];

    public void ThrowIfAny(Refusal refusal = Refusal.Invalid)
    {
        if (Any)
        {
            var named = errors.Take(FieldsInAMessage).Select(error => $"{error.Key}: {string.Join(" ", error.Value)}");
            var more = errors.Count > FieldsInAMessage ? $" And {errors.Count - FieldsInAMessage} more." : "";
            throw new TroveException(refusal, string.Join(" ", named) + more) { Errors = errors };
        }
    }
}
