using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Core.Search.Running;

internal static class Refusals
{
    public static T OrRefuse<T>(this Parsed<T> read) => read.Ok ? read.Value : throw new TroveException(Refusal.Unreadable, read.Problem);
}
